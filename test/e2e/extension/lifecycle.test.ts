import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { clickToolbar, extensionWorker } from "../../../cli/browser/launch.ts";
import { EXTENSION } from "../../support/browser.ts";
import { inContentWorld } from "../../support/panel.ts";
import { stopBackground } from "../../support/stop-background.ts";
import {
  actionOf,
  badgeOf,
  enterByToolbar,
  expectInEyes,
  eyesOf,
  LIBRARY_TAG,
  leaveByToolbar,
  useBrowser,
} from "../../support/vr.ts";

const PAGE = `<!doctype html>${LIBRARY_TAG}<button onclick="this.textContent = 'Clicked'">Button</button>
  <script>events = []; for (const type of ["start", "stop"]) document.addEventListener("cssvr:" + type, () => events.push(type))</script>`;

async function expectWholeAndUsable(page) {
  await expect.poll(() => page.locator("cssvr-overlay").count()).toBe(0);
  await page.click("button");
  expect(await page.textContent("button")).toBe("Clicked");
  expect(page.errors).toEqual([]);
}

describe("the library", () => {
  const rig = useBrowser();

  test("starting twice and stopping twice happens once each", async () => {
    const page = await rig.open(PAGE);
    await page.evaluate(() => Promise.all([CSSVR.start(), CSSVR.start()]).then(() => CSSVR.start()));
    await eyesOf(page, 1);
    await page.evaluate(() => Promise.all([CSSVR.stop(), CSSVR.stop()]));
    expect(await page.evaluate(() => events)).toEqual(["start", "stop"]);
    await expectWholeAndUsable(page);
  });

  test("a stop at any point of a start leaves the page whole", async () => {
    const page = await rig.open(PAGE);
    const outcomes = await page.evaluate(async () => {
      const { attachShadow } = Element.prototype;
      const seen = new Set();
      for (let ticks = 0; ticks < 60; ticks++) {
        events.length = 0;
        const starting = CSSVR.start();
        for (let tick = 0; tick < ticks; tick++) await null;
        const stage = document.querySelector("cssvr-overlay") ? "mounted" : "early";
        await Promise.all([CSSVR.stop(), starting]);
        seen.add(
          `${stage} ${events} ${document.querySelector("cssvr-overlay")} ${Element.prototype.attachShadow === attachShadow}`,
        );
      }
      return [...seen];
    });
    expect(outcomes).toEqual(["early  null true", "mounted  null true", "mounted start,stop null true"]);
    await expectWholeAndUsable(page);
  });

  test("a failure halfway is thrown to the caller and undone, and the next start works", async () => {
    const page = await rig.open(PAGE);
    const failing = page.evaluate(() => {
      const { observe } = MutationObserver.prototype;
      MutationObserver.prototype.observe = () => {
        MutationObserver.prototype.observe = observe;
        throw new Error("Broken halfway");
      };
      return CSSVR.start();
    });
    await expect(failing).rejects.toThrow("Broken halfway");
    await expect(page.evaluate(() => CSSVR.start({ root: "#missing" }))).rejects.toThrow(
      'root "#missing" is not in the page',
    );
    await expect(page.evaluate(() => CSSVR.start({ fov: 0 }))).rejects.toThrow("expected a number from 10 to 170");
    await expect(page.evaluate(() => CSSVR.look({ yaw: 1 }))).rejects.toThrow("CSS VR is off");
    await expectWholeAndUsable(page);
    await page.evaluate(() => CSSVR.start());
    expect(await page.evaluate(() => events)).toEqual(["start"]);
  });

  test("a start from the head waits for the page", async () => {
    const page = await rig.open(`<!doctype html>${LIBRARY_TAG}<script>CSSVR.start()</script><p>Later`);
    await expectInEyes(await eyesOf(page, 1), () => document.body.textContent, "Later");
  });
});

describe("the extension", () => {
  const rig = useBrowser({ extension: EXTENSION });

  test("asks for three permissions, runs nothing in tabs by itself, and injects at most 100 kB", () => {
    const manifest = JSON.parse(readFileSync(`${EXTENSION}/manifest.json`, "utf8"));
    expect(manifest.permissions).toEqual(["activeTab", "scripting", "storage"]);
    expect(manifest.commands._execute_action.suggested_key.default).toBe("Alt+Shift+V");
    for (const key of ["host_permissions", "content_scripts", "externally_connectable"])
      expect(manifest[key]).toBeUndefined();
    expect(manifest.web_accessible_resources).toMatchObject([
      { resources: ["extension/frame-copy/frame-copy.html"], use_dynamic_url: true },
    ]);
    const sizes = ["engine", "page-hook"].map(
      (name) => gzipSync(readFileSync(`${EXTENSION}/content-scripts/${name}.js`)).length,
    );
    expect(sizes[0] + sizes[1]).toBeLessThanOrEqual(100_000);
  });

  test("Escape leaves, and the badge follows", async () => {
    const page = await rig.open(PAGE);
    await enterByToolbar(page);
    await page.keyboard.press("Escape");
    await expect.poll(() => badgeOf(page)).toBe("");
    expect(await page.evaluate(() => events)).toEqual(["start", "stop"]);
    await expectWholeAndUsable(page);
  });

  test("three quick clicks mean on, off and on", async () => {
    const page = await rig.open(PAGE);
    const worker = await extensionWorker(rig.context);
    await worker.evaluate(() => {
      const { sendMessage } = chrome.tabs;
      globalThis.orders = [];
      chrome.tabs.sendMessage = (tabId, message, ...rest) => {
        if (message.name === "set-vr") orders.push(message.payload);
        return sendMessage(tabId, message, ...rest);
      };
    });
    await Promise.all([clickToolbar(page), clickToolbar(page), clickToolbar(page)]);
    await expect.poll(() => worker.evaluate(() => orders)).toEqual([true, false, true]);
    await expect
      .poll(async () => [await badgeOf(page), await page.locator("cssvr-overlay").count()])
      .toEqual(["ON", 1]);
  });

  test("a start that follows a stopped one at once keeps its page hook, and gives it back", async () => {
    const page = await rig.open(PAGE);
    const original = await page.evaluateHandle(() => Element.prototype.attachShadow);
    const isHooked = () => page.evaluate((method) => Element.prototype.attachShadow !== method, original);
    await enterByToolbar(page);
    await leaveByToolbar(page);
    // Each answer is held until the background has done all that it was asked, as when the tab is the slower one.
    await inContentWorld(
      page,
      `{
        const { sendMessage } = chrome.runtime;
        const sent = [];
        chrome.runtime.sendMessage = (message, callback) => {
          const answer = sendMessage(message);
          sent.push(answer);
          const held = answer.then(() => Promise.all(sent)).then(() => answer);
          return callback ? void held.then(callback) : held;
        };
        Promise.all([cssvrEngine.start(), cssvrEngine.stop(), cssvrEngine.start()]).then(() => null);
      }`,
    );
    expect(await isHooked()).toBe(true);
    await leaveByToolbar(page);
    expect(await isHooked()).toBe(false);
  });

  test.each([
    ["chrome://version/", "own pages"],
    ["/paper.pdf", "PDF viewer"],
    ["/sandboxed.html", "sandboxed"],
    ["/fixtures/sites/tile.svg", "not an HTML page"],
  ])("on %s it says why it cannot enter", async (url, reason) => {
    rig.server.route("/sandboxed.html", "<p>Boxed", { "content-security-policy": "sandbox allow-scripts" });
    rig.server.route("/paper.pdf", "%PDF-1.1\n", { "content-type": "application/pdf" });
    const page = await rig.open(url);
    await clickToolbar(page);
    await expect.poll(() => actionOf(page)).toEqual({ badge: "!", title: expect.stringContaining(reason) });
  });

  test("VR carries on, and can be left, after the background was shut down", async () => {
    const page = await rig.open(PAGE);
    const eyes = await enterByToolbar(page);
    await stopBackground(page);
    await page.evaluate(() => document.querySelector("button").append("!"));
    await expectInEyes(eyes, () => document.querySelector("button").textContent, "Button!");
    await clickToolbar(page);
    await expectWholeAndUsable(page);
  });
});

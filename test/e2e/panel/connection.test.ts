import { expect, test } from "vitest";
import { clickToolbar, extensionWorker } from "../../../cli/browser/launch.ts";
import { EXTENSION } from "../../support/browser.ts";
import { enterFromPanel, inContentWorld, openPanel, press, showView, viewText } from "../../support/panel.ts";
import { stopBackground } from "../../support/stop-background.ts";
import { enterByToolbar, eyesOf, nextFrames, useBrowser } from "../../support/vr.ts";

// The shipped manifest: the only access is what a click on the toolbar button grants.
const rig = useBrowser({ extension: EXTENSION });
const ARTICLE = "/fixtures/gallery/article.html";
const cameraOf = (eye) => eye.evaluate(() => frameElement.parentElement.style.transform);

test("without access it says so; the toolbar button lets it in; it follows reloads and other sites", async () => {
  const page = await rig.open(ARTICLE);
  const panel = await openPanel(page);
  await expect.poll(() => viewText(panel)).toMatch(/no access to this tab.*button in the browser’s toolbar/s);
  expect(await panel.getByRole("button", { name: "Enter VR" }).isDisabled()).toBe(true);

  await clickToolbar(page);
  await expect.poll(() => viewText(panel)).toContain("This page has no models");
  await press(panel, "Leave VR");
  await eyesOf(page, 0);

  await page.goto(`${rig.server.origin}/fixtures/panel/polycss.html`);
  await expect.poll(() => viewText(panel)).toContain("shapes");
  await page.reload();
  await page.evaluate(() => document.querySelector("#shapes").setAttribute("id", "reloaded"));
  await expect.poll(() => viewText(panel)).toContain("reloaded");
  await enterFromPanel(panel);
  await eyesOf(page);
  await press(panel, "Leave VR");

  await page.goto(`http://localhost:${rig.server.port}${ARTICLE}`);
  await expect.poll(() => viewText(panel)).toContain("no access");
  expect([...panel.errors, ...page.errors]).toEqual([]);
});

test("opened after VR started, the toolbar sets the view and turns the head", async () => {
  const page = await rig.open(ARTICLE);
  await enterByToolbar(page);
  const panel = await openPanel(page);
  const eyeBoxes = async () => {
    const boxOf = (eye) => eye.evaluate(() => frameElement.closest(".vr__eye").getBoundingClientRect().toJSON());
    return (await Promise.all((await eyesOf(page)).map(boxOf))).map(({ left, width }) => [left > 400, width > 500]);
  };
  for (const [name, isOnRight, isWide] of [
    ["Anaglyph", [false, false], true],
    ["Cross-eye", [true, false], false],
    ["Half-width", [false, true], false],
  ]) {
    await panel.getByRole("radio", { name }).click();
    await expect.poll(eyeBoxes).toEqual(isOnRight.map((side) => [side, isWide]));
  }
  await panel.getByRole("radio", { name: "Mono" }).click();
  await eyesOf(page, 1);
  await panel.getByRole("radio", { name: "Scene" }).click();
  await expect
    .poll(async () =>
      (await eyesOf(page, 1))[0]
        .locator(".vr__camera")
        .count()
        .catch(() => 0),
    )
    .toBe(1);
  await panel.keyboard.press("ArrowLeft");
  await expect.poll(() => panel.locator(".rate").textContent()).toMatch(/^panel/);

  const [eye] = await eyesOf(page, 1);
  const yaw = async () => Math.round((Math.acos(Number(/\((.*?),/.exec(await cameraOf(eye))[1])) * 180) / Math.PI);
  await press(panel, "Head");
  await panel.getByRole("slider", { name: "Yaw" }).fill("40");
  await expect.poll(yaw).toBe(40);
  const pad = await panel.locator(".pad").boundingBox();
  await panel.mouse.move(pad.x + 80, pad.y + 20);
  await panel.mouse.down();
  await panel.mouse.move(pad.x + 30, pad.y + 20, { steps: 4 });
  await panel.mouse.up();
  await expect.poll(yaw).toBe(15);

  await press(panel, "Sweep");
  await expect.poll(yaw).toBeGreaterThan(25);
  await panel.close();
  const isAtRest = async () => {
    const before = await cameraOf(eye);
    await nextFrames(page, 5);
    return before === (await cameraOf(eye));
  };
  await expect.poll(async () => [await isAtRest(), await yaw()]).toEqual([true, 15]);
});

test("a page cannot forge the panel's messages, and its content script cannot reach another tab", async () => {
  const other = await rig.open("/fixtures/panel/polycss.html");
  await enterByToolbar(other);
  const otherId = (await openPanel(other)).tabId;
  const page = await rig.open(ARTICLE);
  await enterByToolbar(page);
  const panel = await openPanel(page, "Styles");
  await press(panel, "Leave VR");
  await eyesOf(page, 0);

  const worker = await extensionWorker(rig.context);
  const seen = await page.evaluate(() => {
    const sheet = { css: "body { color: red }", draft: "body { color: red }", isOn: true };
    const messages = [
      { id: 1, name: "start", payload: { projection: null, layout: null } },
      { id: 2, name: "saveSiteSheet", payload: { site: location.origin, sheet } },
      { id: 3, error: "Forged by the page", value: null },
    ];
    for (const message of messages) {
      postMessage(message, "*");
      for (const target of [window, document]) target.dispatchEvent(new CustomEvent("message", { detail: message }));
    }
    return [typeof globalThis.chrome?.runtime, typeof globalThis.cssvrEngine];
  });
  expect(seen).toEqual(["undefined", "undefined"]);

  const heard = await inContentWorld(
    page,
    `new Promise((resolve) => {
      const port = chrome.runtime.connect({ name: "panel:${otherId}" });
      port.onMessage.addListener(resolve);
      port.onDisconnect.addListener(() => resolve("refused"));
    })`,
  );
  expect(heard).toBe("refused");
  await eyesOf(other, 2);
  await eyesOf(page, 0);
  expect(await panel.getByRole("alert").count()).toBe(0);
  expect(Object.keys(await worker.evaluate(() => chrome.storage.local.get(null))).join()).not.toContain("site-sheet");

  // The bridge checks even what the panel itself sends.
  const errors = await panel.evaluate(async () => {
    const port = chrome.runtime.connect({ name: `panel:${new URLSearchParams(location.search).get("tab")}` });
    const next = () => new Promise((resolve) => port.onMessage.addListener(resolve));
    const ask = async (name, payload) => {
      port.postMessage({ id: 1, name, payload });
      return (await next()).error;
    };
    await next();
    const sheet = { css: "a {}", draft: "a {}", isOn: true };
    return [await ask("look", { yaw: "1" }), await ask("saveSiteSheet", { site: "https://other.test", sheet })];
  });
  expect(errors).toEqual(["look.yaw is not a number.", "The tab has left https://other.test."]);
});

test("names from pages and models stay text in every view", async () => {
  const markup = "<img/src=/leak/onerror=alert(1)>";
  rig.server.route("/named.mtl", `newmtl ${markup}\nKd 1 0 0`);
  rig.server.route("/named.obj", `mtllib named.mtl\nusemtl ${markup}\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3`);
  const page = await rig.open(`<!doctype html><meta name=cssvr content="${markup.replaceAll("=", "-")}=1">
    <style id="${markup}">a:hover::after { content: "${markup}" }</style>
    <x-model id="${markup}" src="/named.obj"></x-model><p id="${markup}"></p>
    <script>setInterval(() => document.querySelector("p").append("."), 50)</script>`);
  await enterByToolbar(page);
  const panel = await openPanel(page);
  await panel.getByRole("searchbox").fill("#0");
  await panel.getByRole("treeitem", { name: "#0" }).click();
  await expect.poll(() => panel.getByLabel("Details").innerText()).toContain(markup);
  for (const view of ["Strategies", "Frame costs", "Styles", "Problems"]) {
    await showView(panel, view);
    if (view === "Styles") await panel.locator("summary").first().click();
    await expect.poll(() => viewText(panel)).toContain("<img/src");
    expect(await panel.locator("img[src]").count()).toBe(0);
  }
  expect(await viewText(panel)).toMatch(/bad-option\s+<meta name="cssvr">\s+There is no option .*\s+It is ignored/);
});

test("it carries on when the browser ends the background script", async () => {
  const page = await rig.open(ARTICLE);
  await enterByToolbar(page);
  const panel = await openPanel(page);
  await press(panel, "Head");
  await press(panel, "Sweep");
  await panel.evaluate(() => {
    const { connect } = chrome.runtime;
    chrome.runtime.connect = (info) => {
      const port = connect(info);
      port.onMessage.addListener(() => document.body.setAttribute("data-reconnected", ""));
      return port;
    };
  });
  await stopBackground(page);
  await panel.locator("[data-reconnected]").waitFor();
  await press(panel, "Leave VR");
  await eyesOf(page, 0);
  expect(await panel.getByRole("alert").count()).toBe(0);
});

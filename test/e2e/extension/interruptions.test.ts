// Whatever happens to the extension or the tab during VR, the user gets live eyes or the page.
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { EXTENSION } from "../../support/browser.ts";
import { hasFirefox, launchFirefox } from "../../support/firefox.ts";
import { expectOnPage, turnBySensor, userOf } from "../../support/hud.ts";
import { install, launchPlainChromium, triggerAction } from "../../support/plain-chromium.ts";
import { startServer, type TestServer } from "../../support/server.ts";
import { expectInEyes, eyesOf } from "../../support/vr.ts";

const PAGE = `<!doctype html><meta name=cssvr content="dwell=false">
  <button style="position: fixed; inset: 0; width: 100%" onclick="clicks++">Button</button>
  <script>
    clicks = 0;
    ownAlert = alert;
    for (const type of ["start", "stop"]) document.addEventListener("cssvr:" + type, () => (window.last = type));
  </script>`;

let server: TestServer;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server?.close());

const covers = () => [...document.querySelectorAll("html > :not(head, body)")].map(({ localName }) => localName);

async function expectLiveEyes(page) {
  await expectOnPage(page, () => [window.last, alert === ownAlert]).toEqual(["start", false]);
  const text = await page.evaluate(() => (document.querySelector("button").textContent += "!"));
  await expectInEyes(await eyesOf(page), () => document.querySelector("button").textContent, text);
  expect(await page.evaluate(covers)).toEqual(["cssvr-overlay"]);
}

async function expectPageBack(page) {
  await expectOnPage(page, covers).toEqual([]);
  await expectOnPage(page, () => alert === ownAlert).toBe(true);
  const before = await page.evaluate(() => clicks);
  await page.mouse.click(200, 200);
  await expectOnPage(page, () => clicks).toBe(before + 1);
}

describe("in Chromium", () => {
  async function enter() {
    const browser = await launchPlainChromium();
    onTestFinished(() => browser.close());
    const id = await install(browser, EXTENSION);
    const page = await browser.newPage();
    await page.goto(server.page(PAGE));
    await triggerAction(page, id);
    await expectLiveEyes(page);
    return { browser, id, page };
  }

  async function hide(page) {
    await (await page.browser().newPage()).bringToFront();
    await expectOnPage(page, () => document.hidden).toBe(true);
  }

  test("a reload of the extension gives the page back, and the new one can enter it", async () => {
    const { browser, id, page } = await enter();
    await install(browser, EXTENSION);
    await expectPageBack(page);
    await triggerAction(page, id);
    await expectLiveEyes(page);
    await triggerAction(page, id);
    await expectPageBack(page);
  });

  test("a tab that was hidden shows what changed meanwhile, or the page if the extension has gone", async () => {
    const { browser, id, page } = await enter();
    await hide(page);
    await page.evaluate(() => document.body.append("Meanwhile"));
    await page.bringToFront();
    await expectInEyes(await eyesOf(page), () => document.body.lastChild.nodeValue, "Meanwhile");
    await expectLiveEyes(page);

    await hide(page);
    await browser.uninstallExtension(id);
    await page.bringToFront();
    await expectPageBack(page);
  });
});

test.skipIf(!hasFirefox)("in Firefox, removing the extension takes the reader away with the overlay", async () => {
  const firefox = await launchFirefox();
  onTestFinished(() => firefox.browser.close());
  const page = await firefox.browser.newPage();
  await page.goto(server.page(`${PAGE}<article>${"<p>The ferry leaves at dawn, and is back for supper.".repeat(20)}`));
  await firefox.clickToolbar();
  await expectLiveEyes(page);
  const user = userOf(page, turnBySensor(page));
  await user.openMenu();
  await user.press("Reader");
  await expectOnPage(page, covers).toContain("cssvr-reader");
  await firefox.uninstall();
  await expectPageBack(page);
});

// The panel inside Chromium's own developer tools, which only puppeteer can drive.
import type { Browser } from "puppeteer-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { EXTENSION } from "../../support/browser.ts";
import { install, launchPlainChromium, triggerAction } from "../../support/plain-chromium.ts";
import { startServer, type TestServer } from "../../support/server.ts";
import { LIBRARY_TAG } from "../../support/vr.ts";

let browser: Browser;
let server: TestServer;

beforeAll(async () => {
  server = await startServer();
  browser = await launchPlainChromium();
});
afterAll(() => Promise.all([browser?.close(), server?.close()]));

test("in the real developer tools it gets access, follows the theme, and reveals a leaf in Elements", async () => {
  const id = await install(browser, EXTENSION);
  const [page] = await browser.pages();
  await page.goto(`${server.origin}/fixtures/panel/models.html`);
  const tools = await page.openDevTools();
  const show = (panelId) =>
    tools.evaluate(`import("./ui/legacy/legacy.js").then(({ InspectorView }) =>
      InspectorView.InspectorView.instance().showPanel(${JSON.stringify(panelId)})).then(() => true, () => false)`);
  const findPanel = () => tools.frames().find((frame) => frame.url().endsWith("/devtools/panel.html"));
  await expect.poll(async () => (await show(`chrome-extension://${id}CSSVR`)) && findPanel() !== undefined).toBe(true);
  const panel = findPanel();
  const text = () => panel.evaluate(() => document.body.textContent);
  const click = (selector) => panel.locator(selector).click();
  await expect.poll(text).toContain("Always allow on 127.0.0.1");

  await triggerAction(page, id);
  await expect.poll(text).toMatch(/Leave VR.*rocket.objprojected/s);

  const theme = () => panel.evaluate(() => document.documentElement.dataset.theme);
  await expect.poll(theme).toBe("light");
  await tools.evaluate(`import("./core/common/common.js").then(({ Settings }) =>
    Settings.Settings.instance().moduleSetting("ui-theme").set("dark"))`);
  await expect.poll(theme).toBe("dark");

  await panel.locator("[type=search]").fill("rocket clipped");
  await click('[aria-level="4"]');
  const polygon = await panel.$eval('[aria-level="4"] code', (code) => code.textContent.slice(1));
  await click("aside button");
  const selected = () =>
    tools.evaluate(`Promise.all([import("./ui/legacy/legacy.js"), import("./core/sdk/sdk.js")]).then(([UI, SDK]) => {
      const node = UI.Context.Context.instance().flavor(SDK.DOMModel.DOMNode);
      return [node?.localName(), node?.getAttribute("data-vr-polygon")];
    })`);
  await expect.poll(selected).toEqual(["vrleaf", polygon]);

  // With Elements in its place, the panel takes its outline out of the page.
  const outlines = () =>
    Promise.all(page.frames().map((frame) => frame.evaluate(() => !!document.querySelector("cssvr-outline"))));
  await expect.poll(outlines).toEqual([false, false, false]);
  await show(`chrome-extension://${id}CSSVR`);
  await expect.poll(outlines).toEqual([false, true, true]);

  // Unlike the other test browsers, this one has its back/forward cache on.
  await page.goto(`${server.origin}/fixtures/panel/polycss.html`);
  await expect.poll(text).toContain("PolyCSS");
  await page.evaluate(() => void setTimeout(() => history.back()));
  await expect.poll(text).toMatch(/rocket.obj|models are not drawn yet/);

  // A library's leaf is in the page's own world.
  await click(".toolbar button::-p-text(Leave VR)");
  await expect.poll(text).toContain("Enter VR");
  await page.goto(server.page(`<!doctype html>${LIBRARY_TAG}<poly-box id=crate></poly-box>`));
  await page.evaluate(() => CSSVR.defineElements());
  await expect.poll(text).toMatch(/library.*crate/s);
  await click('[aria-level="2"]');
  await click("aside button");
  await expect.poll(async () => (await selected())[0]).toBe("poly-box");
});

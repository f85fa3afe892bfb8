import { afterEach, expect, test } from "vitest";
import { extensionWorker } from "../../../cli/browser/launch.ts";
import manifest from "../../../manifest.json" with { type: "json" };
import { EXTENSION } from "../../support/browser.ts";
import { enterByToolbar, eyesOf, useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ extension: EXTENSION });
const inWorker = async (code, argument?) => (await extensionWorker(rig.context)).evaluate(code, argument);
const stored = () => inWorker(() => chrome.storage.local.get());
afterEach(() => inWorker(() => chrome.storage.local.clear()));

async function openOptions() {
  // The worker's address is known before its script has run.
  const page = await rig.open(new URL(`/${manifest.options_ui.page}`, (await extensionWorker(rig.context)).url()).href);
  await page.getByRole("heading", { name: "View", exact: true }).waitFor();
  return page;
}

test("every control has a name and is reached by Tab, in light and in dark", async () => {
  const page = await openOptions();
  await page.getByRole("button", { name: "No, thanks" }).waitFor();
  const controls = await page.locator(":is(input, select, button, summary):visible:not(:disabled)").count();
  const names = [];
  for (let left = controls; left > 0; left--) {
    await page.keyboard.press("Tab");
    names.push(
      await page.evaluate(() => {
        const { localName, labels, ariaLabel, textContent } = document.activeElement;
        return (ariaLabel ?? labels?.[0]?.textContent ?? (/button|summary/.test(localName) ? textContent : "")).trim();
      }),
    );
  }
  expect([names.includes(""), names[0], names.at(-1)]).toEqual([false, "Allow on all sites", "Restore defaults"]);
  const background = () => page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);
  const light = await background();
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await background()).not.toBe(light);
});

test("changes are stored with a version, reach a tab that is in VR, and can be undone", async () => {
  const tab = await rig.open("<!doctype html><p>Text");
  await enterByToolbar(tab);
  const page = await openOptions();
  await page.getByLabel("Click by dwelling").press("Space");
  await page.getByLabel("Dwell time").press("ArrowLeft");
  await page.getByLabel("Correct lens distortion").check();
  await page.getByLabel("Eyes").selectOption("normal");
  await page.getByLabel("dialogs in VR").selectOption("Alerts and questions");
  const seen = { version: 1, values: { hint: true } };
  const values = { pageDialogs: true, dwell: false, dwellTime: 1600, lensCorrection: true, projection: "normal" };
  await expect.poll(stored).toEqual({ seen, settings: { version: 1, values } });
  await tab.bringToFront();
  await eyesOf(tab, 1);
  await page.bringToFront();
  await page.getByRole("button", { name: "Restore defaults" }).click();
  await expect.poll(stored).toEqual({ seen, settings: { version: 1, values: { lensCorrection: true } } });
  await tab.bringToFront();
  await eyesOf(tab, 2);
});

test("a control does not go back to an older value while its changes are being saved", async () => {
  const page = await openOptions();
  const shown = await page.getByLabel("Click by dwelling").evaluate(async (box: HTMLInputElement) => {
    const { set } = chrome.storage.local;
    const painted = () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    const firstSaved = new Promise((resolve) => chrome.storage.local.onChanged.addListener(resolve));
    const second = Promise.withResolvers();
    let writes = 0;
    chrome.storage.local.set = (...args) =>
      writes++ === 0
        ? set.apply(chrome.storage.local, args)
        : second.promise.then(() => set.apply(chrome.storage.local, args));
    box.click();
    box.click();
    await firstSaved;
    await chrome.storage.local.get();
    await painted();
    const { checked } = box;
    second.resolve(null);
    return checked;
  });
  expect(shown).toBe(true);
  await expect.poll(stored).toEqual({ settings: { version: 1, values: { dwell: true } } });
});

test("unreadable settings give defaults and a warning, and are never erased", async () => {
  const later = { version: 99, values: { dwell: false } };
  await inWorker((settings) => chrome.storage.local.set({ settings }), later);
  const page = await openOptions();
  expect(await page.getByRole("alert").textContent()).toMatch(/cannot be read/);
  expect([await page.getByLabel("Click by dwelling").isChecked(), await stored()]).toEqual([true, { settings: later }]);
  await page.getByLabel("Small links").uncheck();
  await expect
    .poll(stored)
    .toEqual({ "settings:unreadable": later, settings: { version: 1, values: { attract: false } } });
  await inWorker(() => chrome.storage.local.set({ settings: { version: 1, values: { zoom: "huge" } } }));
  await expect.poll(() => page.getByRole("alert").textContent()).toMatch(/zoom is "huge"/);
  expect(await page.getByLabel("Zoom").inputValue()).toBe("1");
});

test("access is offered once, and a site's rule asks for that site alone", async () => {
  const page = await openOptions();
  await page.getByRole("button", { name: "No, thanks" }).click();
  await expect.poll(async () => (await stored())["access-offer"]?.values).toEqual({ isAnswered: true });
  await page.reload();
  // No test can answer the browser's own prompt.
  await page.evaluate(() => {
    chrome.permissions.request = (access, answer) => {
      window.asked = access;
      answer(false);
    };
  });
  const site = page.getByLabel("Site", { exact: true });
  await site.fill("not a site");
  await site.press("Enter");
  expect(await page.getByRole("alert").textContent()).toMatch(/is not a site/);
  await site.fill("example.test:8443/page");
  await site.press("Enter");
  await page.getByLabel("Draw 3D models without VR").check();
  await page.getByText("does nothing until").waitFor();
  const rule = { alwaysVr: true, flatModels: true };
  await expect
    .poll(async () => (await stored()).sites)
    .toEqual({ version: 1, values: { "https://example.test:8443": rule } });
  expect(await page.evaluate(() => asked)).toEqual({ origins: ["https://example.test/*"] });
  expect(await page.getByRole("button", { name: "Allow on all sites" }).count()).toBe(0);
  await page.getByRole("button", { name: "Remove" }).click();
  await expect.poll(async () => (await stored()).sites.values).toEqual({});
});

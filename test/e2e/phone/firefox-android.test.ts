// Desktop Firefox made as like Android as it can be: a small screen, a coarse pointer, and an extension whose manifest
// lacks the keys that give it the devtools, commands and menus APIs.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { hasFirefox, launchFirefox } from "../../support/firefox.ts";
import { MARKER_SCENE, redMarks } from "../../support/phone.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { ROOT, startServer } from "../../support/server.ts";

/** 5 px a millimetre. The settings are stored only if the three APIs really are absent. */
const SEED = `if (!browser.devtools && !browser.commands && !browser.menus)
  browser.storage.local.set({ settings: { version: 1, values: { screenPpi: 127, lensCorrection: true } } });`;

function androidCopy() {
  const folder = scratchFolder({ "seed.js": SEED });
  onTestFinished(folder.remove);
  cpSync(join(ROOT, "dist/firefox"), folder.path(), { recursive: true });
  const {
    commands: _commands,
    devtools_page: _page,
    ...manifest
  } = JSON.parse(readFileSync(folder.path("manifest.json"), "utf8"));
  manifest.permissions = manifest.permissions.filter((name) => !/menus/i.test(name));
  manifest.background.scripts.push("seed.js");
  folder.write("manifest.json", JSON.stringify(manifest));
  return folder.path();
}

it.skipIf(!hasFirefox)("Firefox without the desktop APIs draws for the lenses, and follows the sensor", async () => {
  const server = await startServer();
  onTestFinished(server.close);
  const firefox = await launchFirefox({
    extension: androidCopy(),
    prefs: { "ui.primaryPointerCapabilities": 1, "full-screen-api.enabled": false },
    env: { MOZ_HEADLESS_WIDTH: "1000", MOZ_HEADLESS_HEIGHT: "590" },
  });
  onTestFinished(() => firefox.browser.close());
  const page = await firefox.browser.newPage();
  await page.goto(server.page(`<!doctype html>${MARKER_SCENE}`));
  await firefox.clickToolbar();
  await expect.poll(firefox.actionTitle).toBe("Leave VR");

  /** The right eye's marker, in mm from the middle of the screen. */
  const markerMm = async () => {
    const { width, right } = redMarks(Buffer.from(await page.screenshot()));
    return (right.x - width / 2) / 5;
  };
  await expect.poll(markerMm).toBeCloseTo(32, 0);
  await page.evaluate(() => {
    for (const alpha of [0, 30])
      dispatchEvent(new DeviceOrientationEvent("deviceorientation", { alpha, beta: 90, gamma: 0 }));
  });
  // 30° is 20 mm from the lens centre with correction, and 22.5 mm without.
  await expect.poll(markerMm).toBeCloseTo(52, 0);
});

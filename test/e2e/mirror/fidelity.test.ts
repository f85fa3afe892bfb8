// Each eye, laid flat, against the live page, by screenshot. Set CSSVR_FIDELITY=1 to print the figures and keep the pictures.
import { mkdirSync, writeFileSync } from "node:fs";
import { PNG } from "pngjs";
import { beforeAll, expect, test } from "vitest";
import { EXTENSION } from "../../support/browser.ts";
import { pixelAgreement } from "../../support/compare.ts";
import { SITES, siteUrl } from "../../support/sites.ts";
import { AS_THE_PAGE, enterByToolbar, storeSettings, useBrowser } from "../../support/vr.ts";

// Text in a composited layer is never drawn with subpixel colour, so the page's must not be either.
const rig = useBrowser({ extension: EXTENSION, args: ["--disable-lcd-text"] });

beforeAll(() => storeSettings(rig.context, AS_THE_PAGE));

async function expectAgreement(page, eye, label) {
  let result: Awaited<ReturnType<typeof pixelAgreement>>;
  try {
    await expect.poll(async () => (result = await pixelAgreement(page, eye)).share).toBeGreaterThanOrEqual(0.995);
    expect(result.colours).toBeGreaterThan(50);
  } finally {
    if (process.env.CSSVR_FIDELITY) {
      console.log(`${label}: ${(result.share * 100).toFixed(2)}%`);
      mkdirSync("output/fidelity", { recursive: true });
      for (const side of ["live", "copy"])
        writeFileSync(`output/fidelity/${label}-${side}.png`, PNG.sync.write(result[side]));
    }
  }
}

test.each(Object.keys(SITES))("%s looks the same in the eyes, at rest and after use", async (name) => {
  const page = await rig.open(await siteUrl(rig.server, name));
  await page.waitForFunction(() => window.ready);
  const [left, right] = await enterByToolbar(page);
  // Gaze hover shows in the eyes alone, so look at the sky.
  for (let step = 0; step < 12; step++) await page.keyboard.press("Shift+ArrowUp");
  await expectAgreement(page, left, `${name}-rest`);
  await page.evaluate(() => document.querySelector("#act").click());
  await page.waitForFunction(SITES[name].done);
  await page.waitForFunction(() => document.getAnimations().every((animation) => animation.playState !== "running"));
  await expectAgreement(page, right, `${name}-used`);
});

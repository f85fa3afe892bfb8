import { expect, test } from "vitest";
import { settled } from "../../support/models.ts";
import { eyesOf, useBrowser } from "../../support/vr.ts";

const rig = useBrowser();

test.each(["models", "figure", "tour"])(
  "the gallery's %s page draws every model projected in both eyes",
  async (name) => {
    const page = await rig.open(`/fixtures/gallery/${name}.html`);
    await page.emulateMedia({ reducedMotion: "reduce" });
    await page.addScriptTag({ url: "/dist/lib/cssvr.js" });
    await page.evaluate(() => CSSVR.start({ projection: "stereo", dwell: false }));
    await eyesOf(page);
    await settled(page);
    const drawn = await page.evaluate(async () =>
      (await CSSVR.models()).inspect().map((mesh) => mesh.mode === "projected" && mesh.leaves(1).length > 0),
    );
    expect([drawn.length > 2, drawn.every(Boolean), await page.evaluate(() => CSSVR.problems())]).toEqual([
      true,
      true,
      [],
    ]);
  },
);

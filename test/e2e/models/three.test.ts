import { expect, test } from "vitest";
import { compareWithThree, GPU_PATH, openComparison } from "../../support/compare-with-three.ts";
import { useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ args: GPU_PATH });

test("models agree with three.js from three sides", async () => {
  const page = await rig.context.newPage();
  await openComparison(page, rig.server);
  for (const [file, modes] of [
    ["rocket.obj", ["projected", "live"]],
    ["lighthouse.glb", ["projected"]],
  ]) {
    for (const { overlap, colorError } of await compareWithThree(page, `/fixtures/models/${file}`, modes)) {
      expect(overlap, file).toBeGreaterThanOrEqual(0.97);
      expect(colorError, file).toBeLessThan(6);
    }
  }
});

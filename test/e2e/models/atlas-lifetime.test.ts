import { expect, test } from "vitest";
import { useBrowser } from "../../support/vr.ts";

const rig = useBrowser();

test("an atlas that a new plan replaces is freed, but not while leaves still name it", async () => {
  const page = await rig.open(`<!doctype html><script src="/dist/lib/cssvr.js"></script>
    <poly-camera zoom="40" style="height: 300px"><poly-scene auto-center>
      <poly-voxels id="tower" traced-light time-of-day="17"></poly-voxels>
    </poly-scene></poly-camera>`);
  const first = await page.evaluate(async () => {
    await CSSVR.defineElements();
    tower.voxels = [0, 1].map((x) => ({ x, y: 0, z: 0, color: "gold" }));
    await (await CSSVR.models()).settled();
    const [{ element }] = (await CSSVR.models()).inspect()[0].leaves(0);
    const root = element.getRootNode();
    const named = () => [...root.querySelectorAll("vrmesh")].map(({ style }) => style.cssText).join();
    const revoke = URL.revokeObjectURL;
    window.wasNamed = {};
    URL.revokeObjectURL = (url) => {
      wasNamed[url] = named().includes(url);
      revoke(url);
    };
    const [url] = named().match(/blob:[^")]+/);
    tower.setAttribute("time-of-day", "9");
    return url;
  });
  await expect.poll(() => page.evaluate((url) => wasNamed[url], first)).toBeDefined();
  expect(await page.evaluate(() => Object.values(wasNamed))).not.toContain(true);
});

import { expect, test } from "vitest";
import { eyesOf, useBrowser } from "../../support/vr.ts";

const rig = useBrowser();
const displayIn = (eye) =>
  eye.evaluate(() => {
    const box = frameElement.closest(".vr__eye").querySelector<HTMLElement>(".vr__stats");
    return box && { text: box.textContent, left: box.offsetLeft };
  });

test("stats() puts a page's rebuilding under the mirror, and names the node", async () => {
  const page = await rig.open("/fixtures/panel/slow-mirror.html");
  await page.addScriptTag({ url: "/dist/lib/cssvr.js" });
  await page.evaluate(() => CSSVR.start({ projection: "stereo" }));
  await expect.poll(() => page.evaluate(() => CSSVR.stats().frames)).toBeGreaterThan(40);
  await expect.poll(() => page.evaluate(() => CSSVR.stats().mutations[0]?.node)).toBe("div#ticker");
  // The figures cover five seconds, so the first frames, or a stall, weigh on them for a while.
  const mirrorShare = () => page.evaluate(() => CSSVR.stats()).then(({ costs, engineMs }) => costs.mirror / engineMs);
  await expect.poll(mirrorShare).toBeGreaterThan(0.5);
  const [left] = await eyesOf(page);
  // Both are read in one task, since the page keeps changing.
  const [elements, counted] = await left.evaluate(() => [
    parent.CSSVR.stats().elements,
    document.querySelectorAll("*").length,
  ]);
  expect(elements).toBe(counted);

  await page.evaluate(() => CSSVR.stop());
  expect(await page.evaluate(() => CSSVR.stats())).toMatchObject({ layout: null, frames: 0, elements: 0 });
});

test("showStats puts the figures in both eyes, and takes them away again", async () => {
  const { page, eyes } = await rig.start("<h1>Quiet</h1>");
  expect(await displayIn(eyes[0])).toBeNull();
  await page.evaluate(() => CSSVR.configure({ showStats: true }));
  for (const eye of eyes)
    await expect.poll(async () => (await displayIn(eye))?.text).toMatch(/^[1-9]\d* fps.*\np50 \d+/);
  await page.evaluate(() => CSSVR.configure({ showStats: false }));
  expect(await Promise.all(eyes.map(displayIn))).toEqual([null, null]);
});

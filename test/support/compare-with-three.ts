import type { Page } from "playwright-core";
import { PNG } from "pngjs";
import type { TestServer } from "./server.ts";

export const SIZE = 400;
export const MODES = ["projected", "live"];
/** Degrees to look down by, and to turn the model by. */
export const SIDES = [
  [20, 30],
  [15, 150],
  [-25, 255],
];
const DISTANCE = 1000;
const LIGHT = { direction: [-0.35, 0.6, 0.72], directional: 2.1, ambient: 1.25 };

/** Chromium's software compositor crops 3D leaves that its depth sort splits. Its GPU path, run in software, does not. */
export const GPU_PATH = ["--use-angle=swiftshader", "--use-gl=angle", "--enable-gpu", "--ignore-gpu-blocklist"];

const PAGE = `<!doctype html>
<script type="importmap">{"imports":{"three":"/node_modules/three/build/three.module.js","three/addons/":"/node_modules/three/examples/jsm/"}}</script>
<script src="/dist/lib/cssvr.js"></script>
<style>body { margin: 0; display: flex } div { display: grid; place-items: center; flex: none; width: ${SIZE}px; height: ${SIZE}px; perspective: ${DISTANCE}px; overflow: hidden }</style>`;

export interface Comparison {
  /** Of the two silhouettes: shared area over joint area. */
  overlap: number;
  /** Mean difference of a channel where both are solid, from 0 to 255. */
  colorError: number;
  ours: PNG;
  theirs: PNG;
}

function compare(ours: PNG, theirs: PNG): Comparison {
  let [shared, joint, error, solid] = [0, 0, 0, 0];
  for (let at = 0; at < ours.data.length; at += 4) {
    const [a, b] = [ours.data[at + 3], theirs.data[at + 3]];
    shared += Number(a >= 128 && b >= 128);
    joint += Number(a >= 128 || b >= 128);
    if (a < 250 || b < 250) continue;
    for (let i = 0; i < 3; i++) error += Math.abs(ours.data[at + i] - theirs.data[at + i]) / 3;
    solid++;
  }
  return { overlap: joint ? shared / joint : 1, colorError: error / (solid || 1), ours, theirs };
}

export async function openComparison(page: Page, server: TestServer) {
  await page.setViewportSize({ width: SIZE * SIDES.length, height: SIZE });
  await page.goto(server.page(PAGE));
  await page.evaluate(() => CSSVR.defineElements());
}

/** One comparison for each mode and side, the projected ones first. */
export async function compareWithThree(page: Page, url: string, modes = MODES): Promise<Comparison[]> {
  // As text, since the test runner would rewrite an import() in a function.
  await page.evaluate(`import("/test/support/three-reference.js").then((module) => { window.reference = module; })`);
  const references = await page.evaluate(
    async ({ url, sides, size, distance, light }) => {
      const object = await window.reference.loadReference(url);
      const fit = window.reference.fittingBox(object, size);
      document.body.replaceChildren();
      return sides.map(([pitch, yaw]) => {
        const model = document.body
          .appendChild(document.createElement("div"))
          .appendChild(document.createElement("x-model"));
        model.style.cssText = `width: ${fit}px; height: ${fit}px; transform: rotateX(${-pitch}deg) rotateY(${yaw}deg)`;
        model.setAttribute("default-color", "white");
        model.setAttribute("src", url);
        return window.reference.renderReference(object, { size, fit, distance, pitch, yaw, light });
      });
    },
    { url, sides: SIDES, size: SIZE, distance: DISTANCE, light: LIGHT },
  );
  const comparisons: Comparison[] = [];
  for (const mode of modes) {
    await page.evaluate(async (mode) => {
      for (const model of document.querySelectorAll("x-model")) model.setAttribute("render-mode", mode);
      await (await CSSVR.models()).settled();
    }, mode);
    const row = PNG.sync.read(await page.screenshot({ omitBackground: true, timeout: 180_000 }));
    for (const [side, reference] of references.entries()) {
      const ours = new PNG({ width: SIZE, height: SIZE });
      PNG.bitblt(row, ours, side * SIZE, 0, SIZE, SIZE, 0, 0);
      comparisons.push(compare(ours, PNG.sync.read(Buffer.from(reference.split(",")[1], "base64"))));
    }
  }
  return comparisons;
}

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
  /** The share of the pixels of either that are within 24 of 255 in every channel, after a 3×3 blur. */
  likeness: number;
  ours: PNG;
  theirs: PNG;
}

const SAME_BYTE = 24;
const SPIN = { degreesPerSecond: 30, pitch: 20, settleMs: 1500, gapMs: 900 };

function likenessOf(ours: PNG, theirs: PNG): number {
  const premultiplied = ({ data }: PNG, at: number, i: number) =>
    i < 3 ? (data[at + i] * data[at + 3]) / 255 : data[at + 3];
  let [pixels, alike] = [0, 0];
  for (let y = 1; y < SIZE - 1; y++) {
    for (let x = 1; x < SIZE - 1; x++) {
      const at = (y * SIZE + x) * 4;
      if (ours.data[at + 3] < 32 && theirs.data[at + 3] < 32) continue;
      const gaps = [0, 0, 0, 0];
      for (let near = 0; near < 9; near++) {
        const other = at + ((Math.floor(near / 3) - 1) * SIZE + (near % 3) - 1) * 4;
        for (let i = 0; i < 4; i++) gaps[i] += (premultiplied(ours, other, i) - premultiplied(theirs, other, i)) / 9;
      }
      pixels++;
      alike += Number(gaps.every((gap) => Math.abs(gap) <= SAME_BYTE));
    }
  }
  return pixels ? alike / pixels : 1;
}

const fromDataUrl = (url: string) => PNG.sync.read(Buffer.from(url.split(",")[1], "base64"));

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
  return {
    overlap: joint ? shared / joint : 1,
    colorError: error / (solid || 1),
    likeness: likenessOf(ours, theirs),
    ours,
    theirs,
  };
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
      window.compared = { object, fit };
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
      comparisons.push(compare(ours, fromDataUrl(reference)));
    }
  }
  return comparisons;
}

/**
 * Spins the model that `referencePage` last compared, and stops the page dead a few times. Each picture is set against
 * the angle that the element had at that instant, so one that comes late or seldom scores less.
 */
export async function compareSpinning(page: Page, referencePage: Page, url: string, samples = 3) {
  const fit = await referencePage.evaluate(() => window.compared.fit);
  await page.evaluate(
    async ({ url, fit, pitch, degreesPerSecond }) => {
      document.body.innerHTML = `<div><x-model default-color="white" style="width: ${fit}px; height: ${fit}px"></x-model></div>`;
      const model = document.querySelector("x-model");
      model.setAttribute("src", url);
      await (await CSSVR.models()).settled();
      const transform = [0, 360].map((yaw) => `rotateX(${-pitch}deg) rotateY(${yaw}deg)`);
      window.spin = model.animate({ transform }, { duration: 360_000 / degreesPerSecond, iterations: Infinity });
    },
    { url, fit, ...SPIN },
  );
  // As text, since the test runner would add its own helpers to a named function.
  await page.evaluate(`window.realFrame ??= requestAnimationFrame.bind(window);
    window.requestAnimationFrame = (callback) => realFrame((time) => {
      if (window.held) return held.push(callback);
      window.spunMs = spin.currentTime;
      callback(time);
    }); 0`);
  const shots: { yaw: number; updatesPerSecond: number; ours: PNG }[] = [];
  for (let sample = 0; sample < samples; sample++) {
    const { spunMs, updatesPerSecond } = await page.evaluate(async ({ settleMs, gapMs }) => {
      const models = await CSSVR.models();
      await new Promise((resolve) => setTimeout(resolve, settleMs - gapMs));
      const [before, start] = [models.inspect()[0].revision, performance.now()];
      await new Promise((resolve) => setTimeout(resolve, gapMs));
      window.held = [];
      spin.pause();
      spin.currentTime = window.spunMs;
      const updates = models.inspect()[0].revision - before;
      return { spunMs: window.spunMs, updatesPerSecond: (updates * 1000) / (performance.now() - start) };
    }, SPIN);
    const clip = { x: 0, y: 0, width: SIZE, height: SIZE };
    const ours = PNG.sync.read(await page.screenshot({ omitBackground: true, clip }));
    shots.push({ yaw: (spunMs / 1000) * SPIN.degreesPerSecond, updatesPerSecond, ours });
    await page.evaluate(() => {
      const callbacks = window.held;
      window.held = undefined;
      spin.play();
      for (const callback of callbacks) requestAnimationFrame(callback);
    });
  }
  await page.evaluate(() => document.body.replaceChildren());
  const comparisons = [];
  for (const { yaw, updatesPerSecond, ours } of shots) {
    const reference = await referencePage.evaluate(
      (view) => window.reference.renderReference(window.compared.object, { ...view, fit: window.compared.fit }),
      { size: SIZE, distance: DISTANCE, pitch: SPIN.pitch, yaw, light: LIGHT },
    );
    comparisons.push({ ...compare(ours, fromDataUrl(reference)), updatesPerSecond });
  }
  return comparisons;
}

// What the model benches share: a scene-layout page in stereo, and a way to count its frames.
import type { BrowserContext, Page } from "playwright-core";
import type { TestServer } from "../support/server.ts";
import { type Report, throttle } from "./harness.ts";

export const MODELS_FOLDER = process.env.CSSVR_MODELS;
export const DENSE_FOLDER = process.env.CSSVR_DENSE_MODELS;
export const BOX_PX = 260;

const PLACE = "translate3d(-50%, -50%, -450px) rotateX(-20deg)";
const PAGE = `<!doctype html><script src="/dist/lib/cssvr.js"></script><style>
  body { background: #223 }
  .subject { position: absolute; width: ${BOX_PX}px; height: ${BOX_PX}px; transform-style: preserve-3d; transform: ${PLACE} rotateY(200deg) }
  .spinning { animation: spin 12s linear infinite }
  @keyframes spin { from { transform: ${PLACE} rotateY(200deg) } to { transform: ${PLACE} rotateY(560deg) } }
</style><div id="root"></div>`;

export async function openStage(context: BrowserContext, server: TestServer): Promise<Page> {
  const page = await context.newPage();
  await page.goto(server.page(PAGE));
  await throttle(await context.newCDPSession(page));
  await page.evaluate(() => CSSVR.start({ projection: "stereo", root: "#root", dwell: false }));
  await page.evaluate(() => CSSVR.models().then(() => {}));
  return page;
}

/** Frames a second while the head turns from side to side. */
export function frameRate(page: Page, milliseconds: number): Promise<number> {
  return page.evaluate(async (duration) => {
    const start = await new Promise<number>(requestAnimationFrame);
    let [now, frames] = [start, 0];
    for (; now - start < duration || frames < 2; frames++) {
      CSSVR.look({ yaw: 8 * Math.sin(now / 400) });
      now = await new Promise<number>(requestAnimationFrame);
    }
    return (frames * 1000) / (now - start);
  }, milliseconds);
}

/** The frame rate, how many new pictures of the model came in each second, and in how many frames its leaves moved. */
export async function motionRates(page: Page, milliseconds: number) {
  const revision = () => page.evaluate(async () => (await CSSVR.models()).inspect()[0].revision);
  const before = await revision();
  const moved = page.evaluate(async (duration) => {
    const { style } = (await CSSVR.models()).inspect()[0].leaves(0)[0].element as HTMLElement;
    let [count, last] = [0, style.transform];
    for (const end = performance.now() + duration; (await new Promise<number>(requestAnimationFrame)) < end; ) {
      count += Number(style.transform !== last);
      last = style.transform;
    }
    return count;
  }, milliseconds);
  const frames = await frameRate(page, milliseconds);
  const updates = (await revision()) - before;
  return {
    frames,
    updates: (updates * 1000) / milliseconds,
    steps: (Math.max(updates, await moved) * 1000) / milliseconds,
  };
}

/** Adds an `<x-model>`, and times it until the frame after its first picture, which may be a draft, and after `load`. */
export async function addModel(page: Page, attributes: Record<string, string>) {
  const hasRoot = await Promise.all(page.frames().map((frame) => frame.locator("[data-vr-eye] #root").count()));
  const eye = page.frames()[hasRoot.indexOf(1)];
  await eye.evaluate(() => {
    const observer = new MutationObserver(async () => {
      if (!document.querySelector("[data-vr-draft]")) return;
      observer.disconnect();
      await new Promise(top.requestAnimationFrame.bind(top));
      top.performance.mark("draft");
    });
    observer.observe(document, { subtree: true, childList: true });
  });
  return page.evaluate(async (given) => {
    const tasks = new PerformanceObserver((list) =>
      durations.push(...list.getEntries().map(({ duration }) => duration)),
    );
    const durations = [0];
    tasks.observe({ type: "longtask" });
    const start = performance.now();
    const model = Object.assign(document.createElement("x-model"), { className: "subject" });
    for (const [name, value] of Object.entries(given)) model.setAttribute(name, value);
    const loaded = new Promise<CustomEvent>((resolve, reject) => {
      model.addEventListener("load", resolve);
      model.addEventListener("error", ({ message }) => reject(new Error(message)));
    });
    document.getElementById("root").append(model);
    const { detail } = await loaded;
    await new Promise(requestAnimationFrame);
    const milliseconds = performance.now() - start;
    await new Promise((resolve) => setTimeout(resolve, 100));
    tasks.disconnect();
    const firstMs = Math.min(milliseconds, (performance.getEntriesByName("draft")[0]?.startTime ?? Infinity) - start);
    return { firstMs, milliseconds, polygons: detail.polygons as number, longestTask: Math.max(...durations) };
  }, attributes);
}

/** `empty` is the frame rate of the stage with nothing on it. */
export function reportMotion(
  report: Report,
  name: string,
  rates: Record<"frames" | "updates" | "steps", number>,
  empty: number,
) {
  report.figure(`${name}, updates`, rates.updates, "a second");
  report.figure(`${name}, updates and slides`, rates.steps, "a second");
  report.atLeast(`${name}, updates / an empty scene's frames`, rates.updates / empty);
  report.atLeast(`${name} / empty scene`, rates.frames / empty, 0.8);
}

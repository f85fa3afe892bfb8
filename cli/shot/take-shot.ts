import { join } from "node:path";
import type { Page } from "playwright-core";
import type { Problem } from "../../engine/core/index.ts";
import { Cleanup, MODEL_ELEMENTS } from "../../engine/core/index.ts";
import type { Api } from "../../engine/library/index.ts";
import { launchSandboxed } from "../browser/launch.ts";
import { addressOf, loadPage } from "../browser/show-target.ts";
import { OWN_PATH } from "../client/protocol.ts";
import { builtPath } from "../package-path.ts";
import { mediaTypeOf } from "../serve/files/media-types.ts";
import type { Target } from "../target.ts";
import { holdAnimations, settleModels, waitForAssets, waitForFrames } from "./in-page.ts";
import type { ShotOptions } from "./options.ts";

/** Read inside the page. */
declare const CSSVR: Api;

/** Chromium's software compositor, the default when headless, leaves holes in 3D planes that cross. */
const GL_COMPOSITING = ["--use-angle=swiftshader", "--use-gl=angle", "--enable-gpu", "--ignore-gpu-blocklist"];
/** Otherwise a frame may be drawn before all its tiles are, or with an animation that the page has already held. */
const WHOLE_FRAMES = [
  "--run-all-compositor-stages-before-draw",
  "--disable-threaded-animation",
  "--disable-checker-imaging",
];

/** The library is answered from disk at the page's own origin, so that its chunks and its worker load on any site. */
async function addLibrary(page: Page): Promise<void> {
  const folder = builtPath("lib");
  const base = `${new URL(page.url()).origin}${OWN_PATH}lib/`;
  await page.context().route(
    (url) => url.href.startsWith(base),
    (route) => {
      const name = new URL(route.request().url()).pathname.slice(`${OWN_PATH}lib/`.length);
      return route.fulfill({ path: join(folder, name) }).catch(() => route.abort());
    },
  );
  await page.addScriptTag({ url: `${base}cssvr.js` });
}

/** Asking for the mesh code would load it, on every page. */
async function hasModels(page: Page): Promise<boolean> {
  return (await page.locator(MODEL_ELEMENTS).count()) > 0;
}

async function pose(page: Page, { config, look, timeMs }: ShotOptions): Promise<void> {
  await page.evaluate((given) => CSSVR.start({ ...given, dwell: false, hint: false }), config);
  await page.evaluate((angles) => CSSVR.look(angles), look);
  const everyFrame = (run: (value: number) => unknown, value = 0): Promise<unknown> =>
    Promise.allSettled(page.frames().map((frame) => frame.evaluate(run, value)));
  await everyFrame(waitForAssets);
  await page.evaluate(waitForFrames);
  if (timeMs !== undefined) await everyFrame(holdAnimations, timeMs);
  if (await hasModels(page)) await page.evaluate(settleModels, timeMs);
  await page.evaluate(waitForFrames);
}

/** On a page a broken model is a blemish, but a picture of a model that did not load is no picture. */
function reportProblems(target: Target, problems: Problem[]): void {
  const isModel = "path" in target && mediaTypeOf(target.path).startsWith("model/");
  const printable = (text: string): string => text.replace(/\p{Cc}/gu, " ");
  const failure = isModel && problems.find(({ code }) => code.startsWith("model") && code !== "model-warning");
  if (failure) throw new Error(printable(failure.cause));
  for (const { place, cause } of problems) console.error(printable(`cssvr: warning: ${place}: ${cause}`));
}

export async function takeShot(target: Target, options: ShotOptions): Promise<void> {
  const { viewport, scale: deviceScaleFactor, output: path, type } = options;
  const context = await launchSandboxed({
    args: [...GL_COMPOSITING, ...WHOLE_FRAMES],
    viewport,
    deviceScaleFactor,
    bypassCSP: true,
    serviceWorkers: "block",
  });
  const cleanup = new Cleanup();
  try {
    const page = await context.newPage();
    const address = await addressOf(target, cleanup);
    const status = await loadPage(page, address);
    if (status >= 400) throw new Error(`Cannot load ${address}: the server answered ${status}.`);
    await addLibrary(page);
    await pose(page, options);
    reportProblems(target, await page.evaluate(() => CSSVR.problems()));
    await page.screenshot({ path, type, timeout: 120_000, ...(type === "jpeg" && { quality: 92 }) });
  } finally {
    await context.close();
    cleanup.run();
  }
}

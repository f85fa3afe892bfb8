import { join } from "node:path";
import type { Page } from "playwright-core";
import type { Api } from "../../engine/library/api.ts";
import { Cleanup } from "../../engine/undo.ts";
import { launchChromium } from "../browser/launch.ts";
import { addressOf, loadPage } from "../browser/show-target.ts";
import { OWN_PATH } from "../client/protocol.ts";
import { builtPath } from "../package-path.ts";
import type { Target } from "../target.ts";
import { holdAnimations, waitForPicture } from "./in-page.ts";
import type { ShotOptions } from "./options.ts";

/** Read inside the page. */
declare const CSSVR: Api;

/** Chromium's software compositor, the default when headless, leaves holes in 3D planes that cross. */
const GL_COMPOSITING = ["--use-angle=swiftshader", "--use-gl=angle", "--enable-gpu", "--ignore-gpu-blocklist"];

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

async function pose(page: Page, { config, look, timeMs }: ShotOptions): Promise<void> {
  await page.evaluate((given) => CSSVR.start({ ...given, projection: "stereo", dwell: false }), config);
  await page.evaluate((angles) => CSSVR.look(angles), look);
  const everyFrame = (run: (value: number) => unknown, value = 0): Promise<unknown> =>
    Promise.allSettled(page.frames().map((frame) => frame.evaluate(run, value)));
  await everyFrame(waitForPicture);
  if (timeMs !== undefined) await everyFrame(holdAnimations, timeMs);
  await page.evaluate(waitForPicture);
}

export async function takeShot(target: Target, options: ShotOptions): Promise<void> {
  const { viewport, scale: deviceScaleFactor, output: path, type } = options;
  const context = await launchChromium({
    args: GL_COMPOSITING,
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
    for (const { place, cause } of await page.evaluate(() => CSSVR.problems())) {
      console.error(`cssvr: warning: ${place}: ${cause}`.replace(/\p{Cc}/gu, " "));
    }
    await page.screenshot({ path, type, timeout: 120_000, ...(type === "jpeg" && { quality: 92 }) });
  } finally {
    await context.close();
    cleanup.run();
  }
}

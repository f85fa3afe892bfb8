import { join } from "node:path";
import type { Page } from "playwright-core";
import { type LaunchOptions, launchChromium } from "../../cli/browser/launch.ts";
import { ROOT } from "./server.ts";

export const EXTENSION = join(ROOT, "dist/chromium");
export const PHONE = { width: 915, height: 412 };

/**
 * The address bar's pop-ups are web pages that cost two seconds of CPU for each window, even headless. Chromium reads
 * only the last such flag, so this one repeats what Playwright switches off.
 */
export const DISABLED_FEATURES = `--disable-features=${[
  "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,PreloadTopChromeWebUI,InitialWebUI,WebUIReloadButton",
  "AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,HttpsFirstBalancedModeAutoEnable",
  "LensOverlay,MediaRouter,PaintHolding,SuppressFullscreenFromUnfocusedView,ThirdPartyStoragePartitioning",
  "AvoidCorsURLLoaderRestartOnRedirect,OptimizationHints,NetworkTimeServiceQuerying,AimEnabled,PreconnectToSearch",
]}`;

/** Headless Chromium that can reach loopback only. Pass `extension: EXTENSION` to load the built extension. */
export function launch({ args = [], ...options }: LaunchOptions = {}) {
  return launchChromium({
    headless: true,
    viewport: PHONE,
    args: [
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
      "--disable-quic",
      DISABLED_FEATURES,
      ...args,
    ],
    ...options,
  });
}

/** The tab strip and toolbar take 87 px. With none of the page in the window, it would get one frame a second. */
const SLIVER = { width: 500, height: 110 };

/**
 * With no GPU, most of a frame's cost is drawing it into a window that nobody sees. This leaves a sliver of that window.
 * The page keeps its viewport, and screenshots are whole. Benchmarks must pay for the drawing, so they do not use it.
 */
export async function shrinkWindow(page: Page) {
  const session = await page.context().newCDPSession(page);
  const { windowId } = await session.send("Browser.getWindowForTarget");
  await session.send("Browser.setWindowBounds", { windowId, bounds: SLIVER });
  await session.detach();
}

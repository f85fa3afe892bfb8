import type { BrowserContext, Page } from "playwright-core";
import { PNG } from "pngjs";

const ANDROID = "Mozilla/5.0 (Linux; Android 10; K) AppleWebKit/537.36 Chrome/140.0.0.0 Mobile Safari/537.36";

/** Landscape sizes in CSS px. */
export const PIXEL = { width: 915, height: 412, ratio: 2.625, ppi: 416 };
export const SMALL_PHONE = { width: 640, height: 360, ratio: 3, ppi: 441 };
export const LARGE_PHONE = { width: 1040, height: 480, ratio: 3, ppi: 480 };

/** A page on an emulated phone with touch, in a profile of its own that closes with it. */
export async function openPhone(context: BrowserContext, { width, height, ratio } = PIXEL, options = {}) {
  const size = { width, height };
  return context.browser().newPage({
    viewport: size,
    screen: size,
    deviceScaleFactor: ratio,
    isMobile: true,
    hasTouch: true,
    userAgent: ANDROID,
    ...options,
  });
}

/** Gives the function that sets what the phone's orientation sensor reads. The page gets real events. */
export async function sensorOf(page: Page) {
  const session = await page.context().newCDPSession(page);
  return (alpha: number, beta: number, gamma: number) =>
    session.send("DeviceOrientation.setDeviceOrientationOverride", { alpha, beta, gamma });
}

/** The middle of the pure red pixels in each half of a picture; NaN where there are none. */
export function redMarks(png: Buffer) {
  const { width, height, data } = PNG.sync.read(png);
  const sums = [0, 1].map(() => ({ x: 0, y: 0, count: 0 }));
  for (let pixel = 0; pixel < width * height; pixel++) {
    if (data[pixel * 4] < 200 || data[pixel * 4 + 1] > 60 || data[pixel * 4 + 2] > 60) continue;
    const sum = sums[pixel % width < width / 2 ? 0 : 1];
    sum.x += (pixel % width) + 0.5;
    sum.y += Math.floor(pixel / width) + 0.5;
    sum.count++;
  }
  const [left, right] = sums.map(({ x, y, count }) => ({ x: x / count, y: y / count }));
  return { width, height, left, right };
}

/** A scene with one red square straight ahead, far enough to have no disparity of its own. */
export const MARKER_SCENE = `<style media="cssvr">
  #marker { position: absolute; width: 800px; height: 800px; background: #f00; pointer-events: none;
    transform: translate3d(-50%, -50%, -10000px) }
</style><div id="marker"></div>`;

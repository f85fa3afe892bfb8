import type { Frame, Page } from "playwright-core";
import { PNG } from "pngjs";
import { LIBRARY_TAG, type useBrowser } from "./vr.ts";

/** A unit cube as an OBJ file. Its first face looks toward +z. */
export const CUBE = `v 0 0 1\nv 1 0 1\nv 1 1 1\nv 0 1 1\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0
f 1 2 3 4\nf 6 5 8 7\nf 2 6 7 3\nf 5 1 4 8\nf 4 3 7 8\nf 5 6 2 1`;

export const settled = (page: Page) => page.evaluate(async () => (await CSSVR.models()).settled());

/** Opens markup with the library, and waits until its models are drawn on the flat page. */
export async function openFlat(rig: ReturnType<typeof useBrowser>, body: string, headers?: Record<string, string>) {
  const page = await rig.open(
    `<!doctype html><meta charset=utf-8>${LIBRARY_TAG}<style>body { margin: 0 }</style>${body}`,
    headers,
  );
  await page.evaluate(async () => {
    await CSSVR.defineElements();
    window.models = await CSSVR.models();
    await models.settled();
  });
  return page;
}

/** The box around all the leaves that match, in the frame's own px. */
export function leafBox(frame: Frame | Page, selector = "") {
  return frame.evaluate((within) => {
    const boxes = [...document.querySelectorAll(`${within} [data-vr-leaf]:not([data-vr-spare])`)].map((leaf) =>
      leaf.getBoundingClientRect(),
    );
    const [left, top] = [Math.min(...boxes.map((box) => box.left)), Math.min(...boxes.map((box) => box.top))];
    const [right, bottom] = [Math.max(...boxes.map((box) => box.right)), Math.max(...boxes.map((box) => box.bottom))];
    return {
      left,
      top,
      width: right - left,
      height: bottom - top,
      x: (left + right) / 2,
      y: (top + bottom) / 2,
      count: boxes.length,
    };
  }, selector);
}

/** Takes a screenshot, and gives a function that reads red, green and blue from it. */
export async function pixelsOf(page: Page) {
  const { data, width } = PNG.sync.read(await page.screenshot());
  return (x: number, y: number) => [...data.subarray((Math.round(y) * width + Math.round(x)) * 4).subarray(0, 3)];
}

/** A picture of four colours: red and green above, blue and yellow below. */
export function quartersPng(side = 64) {
  const png = new PNG({ width: side, height: side });
  const colors = [
    [255, 0, 0, 255],
    [0, 255, 0, 255],
    [0, 0, 255, 255],
    [255, 255, 0, 255],
  ];
  for (let at = 0; at < side * side; at++)
    png.data.set(colors[Number(at % side >= side / 2) + 2 * Number(at >= (side * side) / 2)], at * 4);
  return PNG.sync.write(png);
}

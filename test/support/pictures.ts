import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { PNG } from "pngjs";
import UPNG from "upng-js";
import { ROOT } from "./server.ts";
import { nextFrames } from "./vr.ts";

/** Only `npm run pictures` writes to docs/images. */
export const MAKES_PICTURES = import.meta.env.MODE === "pictures";

/** Coloured fringes on text suit one screen only, and double a PNG's size. */
export const PICTURE_ARGS = ["--disable-lcd-text"];
/** Wide enough for small text to be read, and low enough for the panel to fill it. */
export const STEREO = { width: 1280, height: 520 };

export const picturePath = (name: string) => join(ROOT, "docs/images", name);

/** With a palette, a picture of the panel is a third of the size. */
export function savePng({ data, width, height }: PNG, name: string) {
  writeFileSync(picturePath(name), Buffer.from(UPNG.encode([new Uint8Array(data).buffer], width, height, 256)));
}

/** `size` keeps a part from the middle of the screen's top. */
export async function savePicture(page: Page, name: string, size = page.viewportSize()) {
  if (!MAKES_PICTURES) return;
  await nextFrames(page, 10);
  const clip = { x: (page.viewportSize().width - size.width) / 2, y: 0, ...size };
  if (name.endsWith(".jpg")) await page.screenshot({ path: picturePath(name), quality: 80, clip });
  else savePng(PNG.sync.read(await page.screenshot({ clip })), name);
}

import { createHtml, styleOf } from "../../../core/index.ts";
import type { Slice } from "../../../mesh/index.ts";
import type { Texels } from "../../protocol/meshes.ts";

const MAX_SIDE = 128;

function crop(image: CanvasImageSource, { x, y, width, height }: Slice): Texels {
  const scale = Math.min(1, MAX_SIDE / Math.max(width, height));
  const [across, down] = [width, height].map((length) => Math.max(1, Math.round(length * scale)));
  const context = new OffscreenCanvas(across, down).getContext("2d") as OffscreenCanvasRenderingContext2D;
  context.drawImage(image, x, y, width, height, 0, 0, across, down);
  return {
    width: across,
    height: down,
    rgba: Array.from(context.getImageData(0, 0, across, down).data),
    place: `${Math.round(width)} × ${Math.round(height)} at ${Math.round(x)}, ${Math.round(y)}`,
  };
}

export async function sliceOfAtlas(atlas: Blob, slice: Slice): Promise<Texels> {
  const image = await createImageBitmap(atlas);
  try {
    return crop(image, slice);
  } finally {
    image.close();
  }
}

/** What a leaf shows of its background picture; `null` if it has none, or one that the page itself could not read. */
export async function sliceOfBackground(leaf: Element): Promise<Texels | null> {
  const style = styleOf(leaf);
  const url = /^url\("(.*)"\)$/.exec(style.backgroundImage)?.[1];
  if (!url) return null;
  try {
    const image = Object.assign(createHtml(document, "img"), { src: url });
    await image.decode();
    const [drawnWidth, drawnHeight] = style.backgroundSize.split(" ").map(Number.parseFloat);
    const across = image.naturalWidth / drawnWidth || 1;
    const down = image.naturalHeight / drawnHeight || across;
    const [left, top] = style.backgroundPosition.split(" ").map(Number.parseFloat);
    const [width, height] = [Number.parseFloat(style.width) * across, Number.parseFloat(style.height) * down];
    return crop(image, { x: -left * across, y: -top * down, width, height });
  } catch {
    return null;
  }
}

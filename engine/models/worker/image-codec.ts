import type { EncodedImage } from "../../mesh/model.ts";
import type { Pixels } from "../../mesh/pipeline/plan.ts";

/** No atlas takes more from a texture than this along a side. */
const MAX_DECODED_SIDE = 1024;
const BITMAP_HEADER_BYTES = 122;

export async function decodeImage({ bytes, mimeType, width, height }: EncodedImage): Promise<Pixels> {
  const shrink = Math.min(1, MAX_DECODED_SIDE / Math.max(width, height));
  const [resizeWidth, resizeHeight] = [width, height].map((side) => Math.max(1, Math.round(side * shrink)));
  const bitmap = await createImageBitmap(new Blob([bytes as BlobPart], { type: mimeType }), {
    colorSpaceConversion: "none",
    ...(shrink < 1 && { resizeWidth, resizeHeight, resizeQuality: "medium" }),
  });
  const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("the browser gives no canvas to read it with");
  context.drawImage(bitmap, 0, 0);
  const image = context.getImageData(0, 0, bitmap.width, bitmap.height);
  bitmap.close();
  return { width: image.width, height: image.height, data: image.data };
}

/** A BMP file is the pixels as they are behind a header, so neither writing nor reading it takes time. */
export function encodeBitmap({ width, height, data }: Pixels): Blob {
  const header = new DataView(new ArrayBuffer(BITMAP_HEADER_BYTES));
  header.setUint16(0, 0x424d);
  const sizes = [BITMAP_HEADER_BYTES + data.length, 0, BITMAP_HEADER_BYTES, 108, width, -height];
  const layout = [0x20_0001, 3, data.length, 0, 0, 0, 0];
  const channelMasks = [0xff, 0xff00, 0xff_0000, 0xff00_0000];
  const srgb = 0x7352_4742;
  for (const [i, value] of [...sizes, ...layout, ...channelMasks, srgb].entries())
    header.setInt32(2 + i * 4, value, true);
  return new Blob([header, data as BlobPart], { type: "image/bmp" });
}

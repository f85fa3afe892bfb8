import type { EncodedImage } from "../../mesh/model.ts";
import type { Pixels } from "../../mesh/pipeline/plan.ts";

/** No atlas takes more from a texture than this along a side. */
const MAX_DECODED_SIDE = 1024;
const BITMAP_HEADER_BYTES = 122;

/** A canvas multiplies colour by alpha, and so loses the colour of clear texels. A video frame gives them as they are. */
async function readUnmultiplied(bitmap: ImageBitmap): Promise<Uint8Array | undefined> {
  const frame = new VideoFrame(bitmap, { timestamp: 0 });
  try {
    if (frame.format !== "RGBA" && frame.format !== "BGRA") return undefined;
    const data = new Uint8Array(bitmap.width * bitmap.height * 4);
    await frame.copyTo(data);
    for (let at = 0; at < data.length && frame.format === "BGRA"; at += 4) {
      const blue = data[at];
      data[at] = data[at + 2];
      data[at + 2] = blue;
    }
    return data;
  } finally {
    frame.close();
  }
}

function readThroughCanvas(bitmap: ImageBitmap): Uint8ClampedArray {
  const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("the browser gives no canvas to read it with");
  context.drawImage(bitmap, 0, 0);
  return context.getImageData(0, 0, bitmap.width, bitmap.height).data;
}

export async function decodeImage({ bytes, mimeType, width, height }: EncodedImage): Promise<Pixels> {
  const shrink = Math.min(1, MAX_DECODED_SIDE / Math.max(width, height));
  const [resizeWidth, resizeHeight] = [width, height].map((side) => Math.max(1, Math.round(side * shrink)));
  const bitmap = await createImageBitmap(new Blob([bytes as BlobPart], { type: mimeType }), {
    colorSpaceConversion: "none",
    premultiplyAlpha: "none",
    ...(shrink < 1 && { resizeWidth, resizeHeight, resizeQuality: "medium" }),
  });
  try {
    const data = (await readUnmultiplied(bitmap).catch(() => undefined)) ?? readThroughCanvas(bitmap);
    return { width: bitmap.width, height: bitmap.height, data };
  } finally {
    bitmap.close();
  }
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

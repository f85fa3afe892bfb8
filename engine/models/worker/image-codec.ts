import type { EncodedImage } from "../../mesh/model.ts";
import type { Pixels } from "../../mesh/pipeline/plan.ts";

/** No atlas takes more from a texture than this along a side. */
const MAX_DECODED_SIDE = 1024;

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

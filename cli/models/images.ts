import { decode as decodeJpeg } from "jpeg-js";
import { PNG } from "pngjs";
import type { EncodedImage, Pixels } from "../../engine/mesh/index.ts";
import { LIMITS } from "../../engine/mesh/index.ts";

export async function decodeImage({ mimeType, bytes }: Pick<EncodedImage, "mimeType" | "bytes">): Promise<Pixels> {
  if (mimeType === "image/png") return PNG.sync.read(Buffer.from(bytes));
  if (mimeType !== "image/jpeg") throw new Error(`the command decodes only PNG and JPEG, not ${mimeType}`);
  return decodeJpeg(bytes, {
    useTArray: true,
    maxResolutionInMP: LIMITS.texturePixels / 1e6,
    maxMemoryUsageInMB: 2048,
  });
}

export function encodePng({
  width,
  height,
  data,
}: Pick<Pixels, "width" | "height"> & { data: ArrayLike<number> }): Uint8Array {
  const png = new PNG({ width, height });
  png.data.set(data);
  return PNG.sync.write(png);
}

import { LIMITS } from "../limits.ts";
import type { EncodedImage } from "../model.ts";
import { readImageHeader } from "./image-header.ts";
import { quote, type Reading } from "./reading.ts";

/** A model's textures. One that cannot be used is left out with a warning, and the model is still drawn. */
export class ImageList {
  readonly images: EncodedImage[] = [];
  #places = new Map<Uint8Array, number | undefined>();
  #pixels = 0;

  constructor(private readonly reading: Reading) {}

  async fetch(name: string, paths: string[]): Promise<number | undefined> {
    const file = await this.reading.fetch(...paths);
    return "cause" in file ? this.leaveOut(name, file.cause) : this.add(name, file.bytes);
  }

  add(name: string, bytes: Uint8Array): number | undefined {
    if (!this.#places.has(bytes)) this.#places.set(bytes, this.#addNew(name, bytes));
    return this.#places.get(bytes);
  }

  leaveOut(name: string, cause: string): undefined {
    this.reading.warn(`The texture ${quote(name)} is left out: ${cause}.`);
  }

  #addNew(name: string, bytes: Uint8Array): number | undefined {
    const header = readImageHeader(bytes);
    if (!header) return this.leaveOut(name, "it is not a PNG, JPEG, WebP, AVIF, GIF, BMP or TGA image");
    const { width, height } = header;
    if (Math.max(width, height) > LIMITS.textureSide || width * height > LIMITS.texturePixels) {
      const limit = `${LIMITS.textureSide} a side and ${LIMITS.texturePixels.toLocaleString("en-US")} in all`;
      return this.leaveOut(name, `it has ${width}×${height} pixels, and the limit is ${limit}`);
    }
    if (this.#pixels + width * height > LIMITS.modelPixels) {
      return this.leaveOut(name, `the model's textures exceed ${LIMITS.modelPixels.toLocaleString("en-US")} pixels`);
    }
    this.#pixels += width * height;
    // A copy, so that cloning the model does not carry along the whole file that holds the picture.
    return this.images.push({ name, ...header, bytes: new Uint8Array(bytes) }) - 1;
  }
}

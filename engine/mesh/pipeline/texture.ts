// Mipmaps and bilinear filtering.
import type { Material, TextureMap, Wrap } from "../model.ts";
import { isOpaque, LINEAR, toByte } from "./color.ts";
import type { Pixels } from "./plan.ts";

function wrap(texel: number, size: number, mode: Wrap): number {
  if (texel >= 0 && texel < size) return texel;
  if (mode === "clamp") return texel < 0 ? 0 : size - 1;
  const period = mode === "mirror" ? size * 2 : size;
  const within = ((texel % period) + period) % period;
  return within < size ? within : period - 1 - within;
}

function halve({ width, height, data }: Pixels): Pixels {
  const [halfWidth, halfHeight] = [Math.max(1, width >> 1), Math.max(1, height >> 1)];
  const half = new Uint8Array(halfWidth * halfHeight * 4);
  const [right, down] = [width > 1 ? 4 : 0, height > 1 ? width * 4 : 0];
  for (let y = 0, to = 0; y < halfHeight; y++) {
    for (let x = 0, at = y * 2 * width * 4; x < halfWidth; x++, at += 5) {
      for (let channel = 0; channel < 3; channel++, at++) {
        const sum =
          LINEAR[data[at]] + LINEAR[data[at + right]] + LINEAR[data[at + down]] + LINEAR[data[at + down + right]];
        half[to++] = toByte(sum / 4);
      }
      half[to++] = (data[at] + data[at + right] + data[at + down] + data[at + down + right] + 2) >> 2;
    }
  }
  return { width: halfWidth, height: halfHeight, data: half };
}

/** An image with its smaller copies, which are made when first needed. */
export class Texture {
  #mipmaps: Pixels[];

  #hasAlpha: boolean | undefined;

  /** An atlas has no mipmaps, which would mix its slices. */
  constructor(
    readonly image: Pixels,
    private readonly hasMipmaps = true,
  ) {
    this.#mipmaps = [image];
  }

  get hasAlpha(): boolean {
    this.#hasAlpha ??= !isOpaque(this.image);
    return this.#hasAlpha;
  }

  /** The copy in which one texel stands for about `texels` of the image's, along a side. */
  mipmap(texels: number): Pixels {
    const { width, height } = this.image;
    if (!this.hasMipmaps) return this.image;
    const wanted = 31 - Math.clz32(Math.min(Math.max(width, height), Math.max(1, texels * 1.25 || 1)));
    while (this.#mipmaps.length <= wanted) this.#mipmaps.push(halve(this.#mipmaps[this.#mipmaps.length - 1]));
    return this.#mipmaps[wanted];
  }
}

/** Filters the image at `uv` into `bytes`. */
function filterInto(bytes: Float64Array, image: Pixels, sampling: TextureMap, uv: Float64Array): void {
  const { width, height, data } = image;
  if (sampling.pixelated) {
    const row = wrap(Math.floor(uv[1] * height) | 0, height, sampling.wrapV);
    const at = (row * width + wrap(Math.floor(uv[0] * width) | 0, width, sampling.wrapU)) * 4;
    for (let i = 0; i < 4; i++) bytes[i] = data[at + i];
    return;
  }
  const x = uv[0] * width - 0.5;
  const y = uv[1] * height - 0.5;
  const left = Math.floor(x) | 0;
  const top = Math.floor(y) | 0;
  const across = x - left;
  const down = y - top;
  const x0 = wrap(left, width, sampling.wrapU) * 4;
  const x1 = wrap(left + 1, width, sampling.wrapU) * 4;
  const y0 = wrap(top, height, sampling.wrapV) * width * 4;
  const y1 = wrap(top + 1, height, sampling.wrapV) * width * 4;
  const w11 = across * down;
  const w10 = across - w11;
  const w01 = down - w11;
  const w00 = 1 - across - w01;
  for (let i = 0; i < 4; i++)
    bytes[i] = data[y0 + x0 + i] * w00 + data[y0 + x1 + i] * w10 + data[y1 + x0 + i] * w01 + data[y1 + x1 + i] * w11;
}

const scratch = new Float64Array(4);

/** Multiplies `color` (linear, with alpha) by the image at `uv`. */
export function sampleInto(color: Float64Array, image: Pixels, sampling: TextureMap, uv: Float64Array): void {
  filterInto(scratch, image, sampling, uv);
  for (let i = 0; i < 3; i++) color[i] *= LINEAR[(scratch[i] + 0.5) | 0];
  color[3] *= scratch[3] / 255;
}

/** Sets `values` from an image whose bytes are amounts and not colours. */
export function sampleData(values: Float64Array, image: Pixels, sampling: TextureMap, uv: Float64Array): void {
  filterInto(values, image, sampling, uv);
  for (let i = 0; i < 4; i++) values[i] /= 255;
}

/** What an opacity map multiplies alpha by. */
export function opacityAt(
  image: Pixels,
  map: NonNullable<Material["opacityMap"]>,
  hasAlpha: boolean,
  uv: Float64Array,
): number {
  sampleData(scratch, image, map, uv);
  return map.range[0] + (map.range[1] - map.range[0]) * scratch[map.channel === "red" ? 0 : hasAlpha ? 3 : 1];
}

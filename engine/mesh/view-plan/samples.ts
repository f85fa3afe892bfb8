import type { Batch } from "./batches.ts";
import { type DepthBuffer, EMPTY, type FragmentTest } from "./rasterize.ts";
import type { Shader } from "./shader.ts";

/** What the samples are resolved into: for each pixel its colour, its triangle and its depth. */
interface Resolved {
  width: number;
  height: number;
  pixelRatio: number;
  colors: Int32Array;
  ids: Int32Array;
  depths: Float32Array;
}

/** A pixel belongs to a clear triangle that is at least this solid, or has nothing behind it. */
const OWNING_ALPHA = 0.5;
/** Around the picture, and left empty, so that each pixel of it has all eight neighbours. */
export const BORDER_PIXELS = 2;
const OPAQUE = 0xff << 24;

const toChannel = (value: number): number => Math.min(255, (value + 0.5) | 0);

/** The colours of a depth buffer's samples: sRGB, premultiplied. A triangle is shaded once for each pixel. */
export class Samples implements FragmentTest {
  /** Of every sample where clear triangles will be blended over them, and otherwise of one row of pixels. */
  #colors: Int32Array;
  #keepsColors: boolean;
  /** For each triangle, its colour, once that is known to be the same all over. */
  #even: Int32Array;
  /** From a pixel's first sample to each of its samples, the middle one first. */
  #offsets: Int32Array;
  /** For each pixel, the clear triangle that was last shaded there, and how it came out. */
  #clear: { ids: Int32Array; colors: Int32Array } | undefined;

  constructor(
    private readonly buffer: DepthBuffer,
    private readonly perSide: number,
    private readonly shader: Shader,
    private readonly image: Resolved,
    batches: Batch[],
  ) {
    const { firstId, indices } = batches[batches.length - 1];
    this.#keepsColors = batches.some(({ alphaMode }) => alphaMode === "blend");
    this.#colors = buffer.arena
      .take(Int32Array, this.#keepsColors ? buffer.ids.length : buffer.width * perSide)
      .fill(0);
    this.#even = buffer.arena.take(Int32Array, firstId + indices.length / 3).fill(0);
    this.#offsets = Int32Array.from({ length: perSide ** 2 }, (_, i) => {
      const sample = (i + ((perSide ** 2) >> 1)) % perSide ** 2;
      return Math.floor(sample / perSide) * buffer.width + (sample % perSide);
    });
  }

  get hasClear(): boolean {
    return this.#clear !== undefined;
  }

  /** Shades and resolves. Most pixels lie in one triangle, and need no sum. */
  shadeRow(y: number): void {
    const { buffer, perSide, image } = this;
    const { ids, depths, width, starts, ends } = buffer;
    const colors = this.#colors;
    const offsets = this.#offsets;
    const even = this.#even;
    const keepsColors = this.#keepsColors;
    const count = offsets.length;
    const middle = offsets[0];
    let from = image.width - BORDER_PIXELS;
    let to = 0;
    for (let row = y * perSide; row < (y + 1) * perSide; row++) {
      from = Math.min(from, Math.max(BORDER_PIXELS, (starts[row] / perSide) | 0));
      to = Math.max(to, Math.min(image.width - BORDER_PIXELS, Math.ceil(ends[row] / perSide) | 0));
    }
    for (let x = from, pixel = y * image.width + from; x < to; x++, pixel++) {
      const first = (y * width + x) * perSide;
      const id = ids[first + middle];
      let same = 1;
      while (same < count && ids[first + offsets[same]] === id) same++;
      if (same === count && id === EMPTY) continue;
      const color = same < count ? 0 : even[id] || this.#shadePixel(id, x, y);
      if (color === 0) {
        this.#shadeSamples(x, y, first, keepsColors ? first : x * perSide);
        continue;
      }
      image.colors[pixel] = color;
      image.ids[pixel] = id;
      image.depths[pixel] = depths[first + middle] * image.pixelRatio;
      if (keepsColors) for (let i = 0; i < count; i++) colors[first + offsets[i]] = color;
    }
  }

  /** At a place in half samples. */
  #shadeAt(id: number, x: number, y: number): number {
    const { shader, buffer } = this;
    shader.point[0] = buffer.left + x / (2 * buffer.scale);
    shader.point[1] = buffer.top + y / (2 * buffer.scale);
    const color = shader.shade() | OPAQUE;
    if (shader.isEven) this.#even[id] = color;
    return color;
  }

  /** Gives 0 where a hard edge between texels crosses it, which needs smoothing as much as a triangle's edge does. */
  #shadePixel(id: number, x: number, y: number): number {
    const { shader, perSide } = this;
    shader.select(id);
    if (!shader.isHard || perSide === 1) return this.#shadeAt(id, (2 * x + 1) * perSide, (2 * y + 1) * perSide);
    const color = this.#shadeAt(id, 2 * x * perSide + 1, 2 * y * perSide + 1);
    return color === this.#shadeAt(id, 2 * (x + 1) * perSide - 1, 2 * (y + 1) * perSide - 1) ? color : 0;
  }

  /** `first` is the pixel's first sample, and `kept` that sample's place in `#colors`. */
  #shadeSamples(x: number, y: number, first: number, kept: number): void {
    const { shader, perSide } = this;
    const { ids, width } = this.buffer;
    const colors = this.#colors;
    const offsets = this.#offsets;
    let shadedId = EMPTY;
    let shaded = 0;
    for (let i = 0; i < offsets.length; i++) {
      const at = first + offsets[i];
      const id = ids[at];
      let color = id === EMPTY ? 0 : id === shadedId ? shaded : this.#even[id];
      if (color === 0 && id !== EMPTY) {
        shader.select(id);
        if (shader.isHard) color = this.#shadeAt(id, 2 * (at % width) + 1, 2 * ((at / width) | 0) + 1);
        else {
          for (let j = 0; j < i; j++) if (ids[first + offsets[j]] === id) color = colors[kept + offsets[j]];
          color ||= this.#shadeAt(id, (2 * x + 1) * perSide, (2 * y + 1) * perSide);
          shadedId = id;
          shaded = color;
        }
      }
      colors[kept + offsets[i]] = color;
    }
    this.#resolve(y * this.image.width + x, first, kept);
  }

  /** Blends a clear triangle over a sample, and leaves the depth buffer as it is. */
  takes(id: number, x: number, y: number, depth: number): boolean {
    const { buffer, perSide, shader, image } = this;
    const at = y * buffer.width + x;
    if (buffer.ids[at] === id) return false;
    this.#clear ??= {
      ids: buffer.arena.take(Int32Array, image.ids.length).fill(EMPTY),
      colors: buffer.arena.take(Int32Array, image.ids.length),
    };
    const column = (x / perSide) | 0;
    const row = (y / perSide) | 0;
    if (Math.min(column, row, image.width - 1 - column, image.height - 1 - row) < BORDER_PIXELS) return false;
    const pixel = row * image.width + column;
    if (this.#clear.ids[pixel] !== id) {
      shader.select(id);
      shader.point[0] = buffer.left + (column + 0.5) / image.pixelRatio;
      shader.point[1] = buffer.top + (row + 0.5) / image.pixelRatio;
      this.#clear.ids[pixel] = id;
      this.#clear.colors[pixel] = shader.shade() | (Math.round(Math.min(1, shader.color[3]) * 255) << 24);
    }
    const over = this.#clear.colors[pixel];
    const alpha = (over >>> 24) / 255;
    if (alpha === 0) return false;
    const under = this.#colors[at];
    let blended = 0;
    for (let shift = 0; shift < 32; shift += 8)
      blended |=
        ((shift < 24 ? (over >>> shift) & 255 : 255) * alpha + ((under >>> shift) & 255) * (1 - alpha) + 0.5) << shift;
    this.#colors[at] = blended;
    if (alpha >= OWNING_ALPHA || buffer.ids[at] === EMPTY) {
      image.ids[pixel] = id;
      image.depths[pixel] = depth * image.pixelRatio;
    }
    return false;
  }

  /** Resolves again the pixels that clear triangles have been blended over. */
  resolveClearRow(y: number): void {
    const { buffer, perSide, image } = this;
    const blended = this.#clear?.ids;
    for (let x = 0, pixel = y * image.width; blended && x < image.width; x++, pixel++) {
      const first = (y * buffer.width + x) * perSide;
      if (blended[pixel] !== EMPTY) this.#resolve(pixel, first, first);
    }
  }

  #resolve(pixel: number, first: number, kept: number): void {
    const { buffer, image } = this;
    const colors = this.#colors;
    const offsets = this.#offsets;
    // Two channels to a sum, each in 16 bits.
    let redBlue = 0;
    let greenAlpha = 0;
    for (let i = 0; i < offsets.length; i++) {
      const color = colors[kept + offsets[i]];
      redBlue += color & 0xff00ff;
      greenAlpha += (color >>> 8) & 0xff00ff;
    }
    const alpha = greenAlpha >> 16;
    if (alpha === 0) return;
    const share = 255 / alpha;
    image.colors[pixel] =
      toChannel((redBlue & 0xffff) * share) |
      (toChannel((greenAlpha & 0xffff) * share) << 8) |
      (toChannel((redBlue >> 16) * share) << 16) |
      ((alpha / offsets.length + 0.5) << 24);
    for (let i = 0; i < offsets.length && image.ids[pixel] === EMPTY; i++) {
      image.ids[pixel] = buffer.ids[first + offsets[i]];
      image.depths[pixel] = buffer.depths[first + offsets[i]] * image.pixelRatio;
    }
  }
}

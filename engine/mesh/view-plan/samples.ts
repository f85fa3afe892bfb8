import { type DepthBuffer, EMPTY, type FragmentTest } from "./rasterize.ts";
import type { Shader } from "./shader.ts";

/** What the samples are resolved into: for each pixel its colour, its triangle and its depth. */
interface Resolved {
  width: number;
  height: number;
  pixelRatio: number;
  colors: Uint32Array;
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
  #colors: Int32Array;
  /** From a pixel's first sample to each of its samples, the middle one first. */
  #offsets: Int32Array;
  /** For each pixel, the clear triangle that was last shaded there, and how it came out. */
  #clear: { ids: Int32Array; colors: Int32Array } | undefined;

  constructor(
    private readonly buffer: DepthBuffer,
    private readonly perSide: number,
    private readonly shader: Shader,
    private readonly image: Resolved,
  ) {
    this.#colors = buffer.arena.take(Int32Array, buffer.ids.length).fill(0);
    this.#offsets = Int32Array.from({ length: perSide ** 2 }, (_, i) => {
      const sample = (i + ((perSide ** 2) >> 1)) % perSide ** 2;
      return Math.floor(sample / perSide) * buffer.width + (sample % perSide);
    });
  }

  shadeRow(y: number): void {
    const { buffer, perSide, shader } = this;
    const { ids, left, top, scale, width } = buffer;
    const [colors, offsets] = [this.#colors, this.#offsets];
    for (let x = BORDER_PIXELS; x < this.image.width - BORDER_PIXELS; x++) {
      const first = (y * width + x) * perSide;
      for (let i = 0; i < offsets.length; i++) {
        const at = first + offsets[i];
        const id = ids[at];
        if (id === EMPTY || colors[at] !== 0) continue;
        shader.select(id);
        // Texels with hard edges need smoothing as much as the edges of triangles do.
        const isHard = shader.batch.material.texture?.pixelated === true;
        shader.point[0] = left + (isHard ? (at % width) + 0.5 : (x + 0.5) * perSide) / scale;
        shader.point[1] = top + (isHard ? Math.floor(at / width) + 0.5 : (y + 0.5) * perSide) / scale;
        const color = shader.shade() | OPAQUE;
        colors[at] = color;
        for (let j = i + 1; j < offsets.length && !isHard; j++)
          if (ids[first + offsets[j]] === id) colors[first + offsets[j]] = color;
      }
    }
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

  resolveRow(y: number): void {
    const { buffer, perSide, image } = this;
    const [colors, offsets] = [this.#colors, this.#offsets];
    for (let x = BORDER_PIXELS; x < image.width - BORDER_PIXELS; x++) {
      const first = (y * buffer.width + x) * perSide;
      const pixel = y * image.width + x;
      // Two channels to a sum, each in 16 bits.
      let redBlue = 0;
      let greenAlpha = 0;
      for (let i = 0; i < offsets.length; i++) {
        const color = colors[first + offsets[i]];
        redBlue += color & 0xff00ff;
        greenAlpha += (color >>> 8) & 0xff00ff;
      }
      const alpha = greenAlpha >> 16;
      if (alpha === 0) continue;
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
}

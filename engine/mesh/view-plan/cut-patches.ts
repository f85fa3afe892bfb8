// Cuts one eye's image into its patches' slices of the atlas.
import type { Polygon2 } from "../../math/polygon.ts";
import type { Slice } from "../pipeline/plan.ts";
import type { Arena } from "./arena.ts";
import type { EyeImage } from "./eye-image.ts";
import { EMPTY } from "./rasterize.ts";
import { INSIDE, traceOutlines } from "./trace-outlines.ts";

export interface Cutout {
  /** Around its pixels in the eye's image, with room on each side for it to reach over them. */
  box: Slice;
  slice: Slice;
  /** In the box's pixels. */
  outlines: Polygon2[];
  /** sRGB bytes and alpha. */
  mean: number[];
  opaque: boolean;
}

/** Which patch each pixel of an image is in. */
export interface PatchMap {
  labels: Int32Array;
  /** For each patch, the start and the end of each of its runs of pixels, from the top down. */
  runs: number[][];
  /** Nothing for a patch that does not show. */
  boxes: (Slice | undefined)[];
}

/** Less than the pixel that a patch is grown by, so that its outline never cuts into it. */
const OUTLINE_TOLERANCE = 0.95;

/** Pixels of depth, for each pixel across, within which one surface goes on into another. */
const SMOOTH_SLOPE = 3;

function boxAround(runs: number[], width: number, reach: number): Slice | undefined {
  if (runs.length === 0) return undefined;
  let left = width;
  let right = 0;
  for (let at = 0; at < runs.length; at += 2) {
    const x = runs[at] % width;
    left = Math.min(left, x);
    right = Math.max(right, x + runs[at + 1] - runs[at]);
  }
  const [top, bottom] = [runs[0], runs[runs.length - 2]].map((pixel) => Math.floor(pixel / width));
  return { x: left - reach, y: top - reach, width: right - left + 2 * reach, height: bottom - top + 1 + 2 * reach };
}

/** `nodes` has each pixel's node. The image's border is empty, so no run goes on into the next row. */
export function mapPatches(
  nodes: Int32Array,
  patchOf: Int32Array,
  { count, width, reach }: Record<"count" | "width" | "reach", number>,
  arena: Arena,
): PatchMap {
  const labels = arena.take(Int32Array, nodes.length);
  const runs = Array.from({ length: count }, (): number[] => []);
  for (let pixel = 0, start = 0, current = EMPTY; pixel < nodes.length; pixel++) {
    const node = nodes[pixel];
    const patch = node === EMPTY ? EMPTY : patchOf[node];
    labels[pixel] = patch;
    if (patch === current) continue;
    if (current !== EMPTY) runs[current].push(start, pixel);
    current = patch;
    start = pixel;
  }
  return { labels, runs, boxes: runs.map((own) => boxAround(own, width, reach)) };
}

export class PatchCutter {
  #mask: Uint8Array;
  #maskWidth = 0;

  constructor(
    private readonly image: EyeImage,
    private readonly map: PatchMap,
    private readonly atlas: Int32Array,
    private readonly atlasWidth: number,
    /** Above 1 for leaves that will slide against each other. */
    private readonly reach: number,
    arena: Arena,
  ) {
    this.#mask = arena.take(Uint8Array, (image.width + 2 * reach) * (image.height + 2 * reach));
  }

  /** A slice holds the patch's own pixels and is clear elsewhere, so hiding its leaf takes just those away. */
  cut(patch: number, box: Slice, slice: Slice): Cutout {
    const { atlas, atlasWidth } = this;
    const { labels } = this.map;
    const { colors, width } = this.image;
    const runs = this.map.runs[patch];
    const maskWidth = box.width + 2;
    this.#maskWidth = maskWidth;
    const mask = this.#mask.fill(0, 0, maskWidth * (box.height + 2));
    let red = 0;
    let green = 0;
    let blue = 0;
    let alpha = 0;
    let count = 0;
    for (let run = 0; run < runs.length; run += 2) {
      const start = runs[run];
      const last = runs[run + 1] - 1;
      const x = (start % width) - box.x;
      const y = ((start / width) | 0) - box.y;
      let texel = (slice.y + y) * atlasWidth + slice.x + x;
      let cell = (y + 1) * maskWidth + x + 1;
      count += last - start + 1;
      for (let pixel = start; pixel <= last; pixel++, texel++, cell++) {
        const color = colors[pixel];
        atlas[texel] = color;
        mask[cell] = INSIDE;
        red += color & 255;
        green += (color >> 8) & 255;
        blue += (color >> 16) & 255;
        alpha += color >>> 24;
        if (pixel === start || pixel === last || labels[pixel - width] !== patch || labels[pixel + width] !== patch)
          this.#grow(patch, pixel, texel, cell);
      }
    }
    const outlines = traceOutlines(mask, maskWidth, box.height + 2, OUTLINE_TOLERANCE);
    for (const outline of outlines) for (let at = 0; at < outline.length; at++) outline[at]--;
    const mean = [red, green, blue, alpha].map((sum) => Math.round(sum / count));
    return { box, slice, outlines, mean, opaque: alpha > count * 230 };
  }

  /** For a pixel on a patch's edge. To close the seams when it is scaled, a still slice repeats the solid pixels of earlier patches. */
  #grow(patch: number, pixel: number, texel: number, cell: number): void {
    const { atlas, atlasWidth } = this;
    const { labels } = this.map;
    const { colors, width } = this.image;
    const mask = this.#mask;
    const maskWidth = this.#maskWidth;
    for (let row = cell - maskWidth; row <= cell + maskWidth; row += maskWidth)
      mask[row - 1] = mask[row] = mask[row + 1] = INSIDE;
    if (this.reach > 1) {
      if (labels[pixel - 1] > patch) this.#extendUnder(patch, pixel, texel, cell, -1, 0);
      if (labels[pixel + 1] > patch) this.#extendUnder(patch, pixel, texel, cell, 1, 0);
      if (labels[pixel - width] > patch) this.#extendUnder(patch, pixel, texel, cell, 0, -1);
      if (labels[pixel + width] > patch) this.#extendUnder(patch, pixel, texel, cell, 0, 1);
      return;
    }
    for (let dy = -1; dy <= 1; dy++) {
      for (let dx = -1; dx <= 1; dx++) {
        const near = pixel + dy * width + dx;
        if (labels[near] < patch && colors[near] >>> 24 === 255) atlas[texel + dy * atlasWidth + dx] = colors[near];
      }
    }
  }

  /** Carries a patch on beneath the later ones beside one of its pixels, so that no gap opens when they slide off it. */
  #extendUnder(patch: number, pixel: number, texel: number, cell: number, dx: number, dy: number): void {
    const { atlas, atlasWidth, reach } = this;
    const { labels } = this.map;
    const { colors, depths, width } = this.image;
    for (let step = 1; step < reach; step++) {
      const near = pixel + (dy * width + dx) * step;
      if (labels[near] <= patch || colors[near] >>> 24 < 255) break;
      const isSameSurface = Math.abs(depths[near] - depths[pixel]) < SMOOTH_SLOPE * step;
      atlas[texel + (dy * atlasWidth + dx) * step] = isSameSurface ? colors[near] : colors[pixel];
      this.#mask[cell + (dy * this.#maskWidth + dx) * step] = INSIDE;
    }
  }
}

// Cuts one eye's image into its patches' slices of the atlas.
import type { Polygon2 } from "../../math/polygon.ts";
import type { Slice } from "../pipeline/plan.ts";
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

/** Less than the pixel that a patch is grown by, so that its outline never cuts into it. */
const OUTLINE_TOLERANCE = 0.95;

/** Pixels of depth, for each pixel across, within which one surface goes on into another. */
const SMOOTH_SLOPE = 3;

/** For each patch, its box in an image; nothing where it does not show. */
export function boxesOf(labels: Int32Array, width: number, count: number, reach: number): (Slice | undefined)[] {
  const [lefts, tops] = [0, 1].map(() => new Int32Array(count).fill(labels.length));
  const [rights, bottoms] = [0, 1].map(() => new Int32Array(count).fill(-1));
  for (let y = 0, pixel = 0; pixel < labels.length; y++) {
    for (let x = 0; x < width; x++, pixel++) {
      const patch = labels[pixel];
      if (patch === EMPTY) continue;
      if (x < lefts[patch]) lefts[patch] = x;
      if (x > rights[patch]) rights[patch] = x;
      if (y < tops[patch]) tops[patch] = y;
      bottoms[patch] = y;
    }
  }
  return Array.from(rights, (right, patch) =>
    right < 0
      ? undefined
      : {
          x: lefts[patch] - reach,
          y: tops[patch] - reach,
          width: right - lefts[patch] + 1 + 2 * reach,
          height: bottoms[patch] - tops[patch] + 1 + 2 * reach,
        },
  );
}

export class PatchCutter {
  #mask: Uint8Array;

  constructor(
    private readonly image: EyeImage,
    private readonly labels: Int32Array,
    private readonly atlas: Uint32Array,
    private readonly atlasWidth: number,
    /** Above 1 for leaves that will slide against each other. */
    private readonly reach: number,
  ) {
    this.#mask = new Uint8Array((image.width + 2 * reach) * (image.height + 2 * reach));
  }

  /**
   * A slice holds the patch's own pixels and is clear elsewhere, so hiding its leaf takes just those away. To close the
   * seams when it is scaled, it also repeats the solid pixels of earlier patches that touch it.
   */
  cut(patch: number, box: Slice, slice: Slice): Cutout {
    const { labels, atlas, atlasWidth, reach } = this;
    const { colors, width } = this.image;
    const maskWidth = box.width + 2;
    const mask = this.#mask.fill(0, 0, maskWidth * (box.height + 2));
    let [red, green, blue, alpha, count] = [0, 0, 0, 0, 0];
    for (let y = reach; y < box.height - reach; y++) {
      for (let x = reach, pixel = (box.y + y) * width + box.x + reach; x < box.width - reach; x++, pixel++) {
        if (labels[pixel] !== patch) continue;
        const color = colors[pixel];
        const texel = (slice.y + y) * atlasWidth + slice.x + x;
        const cell = (y + 1) * maskWidth + x + 1;
        atlas[texel] = color;
        mask[cell] = INSIDE;
        red += color & 255;
        green += (color >> 8) & 255;
        blue += (color >> 16) & 255;
        alpha += color >>> 24;
        count++;
        const isInner =
          labels[pixel - 1] === patch &&
          labels[pixel + 1] === patch &&
          labels[pixel - width] === patch &&
          labels[pixel + width] === patch;
        if (isInner) continue;
        if (reach > 1) this.#extendUnder(patch, pixel, texel, cell, maskWidth);
        for (let dy = -1; dy <= 1; dy++) {
          for (let dx = -1; dx <= 1; dx++) {
            const near = pixel + dy * width + dx;
            mask[cell + dy * maskWidth + dx] = INSIDE;
            if (reach === 1 && labels[near] < patch && colors[near] >>> 24 === 255)
              atlas[texel + dy * atlasWidth + dx] = colors[near];
          }
        }
      }
    }
    const outlines = traceOutlines(mask, maskWidth, box.height + 2, OUTLINE_TOLERANCE);
    return {
      ...{ box, slice, opaque: alpha > count * 230 },
      outlines: outlines.map((outline) => outline.map((value) => value - 1)),
      mean: [red, green, blue, alpha].map((sum) => Math.round(sum / count)),
    };
  }

  /** Carries a patch on beneath the later ones around one of its pixels, so that no gap opens when they slide off it. */
  #extendUnder(patch: number, pixel: number, texel: number, cell: number, maskWidth: number): void {
    const { labels, atlas, atlasWidth, reach } = this;
    const { colors, depths, width } = this.image;
    for (let direction = 0; direction < 9; direction++) {
      const dx = (direction % 3) - 1;
      const dy = ((direction / 3) | 0) - 1;
      for (let step = 1; step < reach; step++) {
        const near = pixel + (dy * width + dx) * step;
        if (labels[near] <= patch || colors[near] >>> 24 < 255) break;
        const isSameSurface = Math.abs(depths[near] - depths[pixel]) < SMOOTH_SLOPE * step;
        atlas[texel + (dy * atlasWidth + dx) * step] = isSameSurface ? colors[near] : colors[pixel];
        this.#mask[cell + (dy * maskWidth + dx) * step] = INSIDE;
      }
    }
  }
}

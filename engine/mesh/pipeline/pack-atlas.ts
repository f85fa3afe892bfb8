// Shelf packing (next fit, decreasing height).
import type { Slice } from "./plan.ts";

/** Each slice repeats its border this far, so that filtering never reaches a neighbour. */
export const GUTTER = 1;

/** Lays rectangles on shelves, tallest first. */
export function packAtlas(sizes: { width: number; height: number }[]): {
  width: number;
  height: number;
  slices: Slice[];
} {
  const area = sizes.reduce((sum, { width, height }) => sum + (width + 2 * GUTTER) * (height + 2 * GUTTER), 0);
  const pageWidth = sizes.reduce(
    (most, { width }) => Math.max(most, width + 2 * GUTTER),
    Math.ceil(Math.sqrt(area) * 1.05),
  );
  const slices: Slice[] = Array(sizes.length);
  let [x, y, shelf] = [0, 0, 0];
  for (const index of [...sizes.keys()].sort((a, b) => sizes[b].height - sizes[a].height)) {
    const { width, height } = sizes[index];
    if (x + width + 2 * GUTTER > pageWidth) [x, y, shelf] = [0, y + shelf, 0];
    slices[index] = { x: x + GUTTER, y: y + GUTTER, width, height };
    x += width + 2 * GUTTER;
    shelf = Math.max(shelf, height + 2 * GUTTER);
  }
  return { width: pageWidth, height: y + shelf, slices };
}

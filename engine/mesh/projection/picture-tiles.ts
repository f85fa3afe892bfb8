// A 3D transform would give a leaf its own compositor layer, which is the cost that projecting avoids. So a picture
// in perspective is drawn with 2D transforms: one where that is close enough, and otherwise one for each of a few tiles.

import { multiply, scaling, toCss, translation } from "../../math/matrix.ts";
import { areaOf, type Box, bleed, boxOf, overlap, type Polygon2 } from "../../math/polygon.ts";
import type { Slice } from "../pipeline/plan.ts";
import type { Style } from "./body.ts";
import { NEAREST_W } from "./faces.ts";
import { type Affine2, BLEED, clipCss, fitPlane, matrixCss, undo } from "./fit-leaf.ts";

/** From a picture's unit square to x, y and w: for each, its change across, its change down, and its start. */
export type Homography = [number, number, number][];

const MAX_TILES = 96;

export function homographyOf(corners: number[], outline: number[], projected: Float64Array): Homography {
  return [0, 1, 3].map((row) => fitPlane(corners, (corner) => projected[outline[corner] * 4 + row]));
}

function cornersOf(homography: Homography, box: Box): Polygon2 | undefined {
  const x = homography[0];
  const y = homography[1];
  const w = homography[2];
  const loop: Polygon2 = [];
  for (let corner = 0; corner < 4; corner++) {
    const across = corner === 1 || corner === 2 ? box.right : box.left;
    const down = corner < 2 ? box.top : box.bottom;
    const depth = w[0] * across + w[1] * down + w[2];
    if (depth < NEAREST_W) return undefined;
    loop.push((x[0] * across + x[1] * down + x[2]) / depth, (y[0] * across + y[1] * down + y[2]) / depth);
  }
  return loop;
}

export interface Tile extends Box {
  loop: Polygon2;
}

/** Splits the picture until each tile is within `tolerance` px. Nothing when that would take too many. */
export function splitPicture(homography: Homography, view: Box, tolerance: number): Tile[] | undefined {
  const w = homography[2];
  const tiles: Tile[] = [];
  const queue: Box[] = [{ left: 0, top: 0, right: 1, bottom: 1 }];
  for (let next = 0; next < queue.length; next++) {
    const { left, top, right, bottom } = queue[next];
    const loop = cornersOf(homography, queue[next]);
    if (!loop || queue.length > MAX_TILES * 2) return undefined;
    const seen = boxOf(loop);
    if (seen.left > view.right || seen.right < view.left || seen.top > view.bottom || seen.bottom < view.top) continue;
    const midX = (left + right) / 2;
    const midY = (top + bottom) / 2;
    const middle = w[0] * midX + w[1] * midY + w[2];
    const bendX = Math.abs((w[0] * (right - left)) / middle);
    const bendY = Math.abs((w[1] * (bottom - top)) / middle);
    const width = Math.hypot(loop[2] - loop[0], loop[3] - loop[1]);
    const height = Math.hypot(loop[6] - loop[0], loop[7] - loop[1]);
    if (((width + height) * (bendX + bendY)) / 6 <= tolerance) tiles.push({ left, top, right, bottom, loop });
    else if (width * (2 * bendX + bendY) + height * bendX > height * (2 * bendY + bendX) + width * bendY) {
      queue.push({ left, top, right: midX, bottom }, { left: midX, top, right, bottom });
    } else queue.push({ left, top, right, bottom: midY }, { left, top: midY, right, bottom });
  }
  return tiles;
}

/** The 2D transform of the whole picture that is closest to the truth within one tile. */
export function placeTile({ left, top, right, bottom, loop: p }: Tile): Affine2 {
  const a = (p[2] - p[0] + p[4] - p[6]) / 2 / (right - left);
  const b = (p[3] - p[1] + p[5] - p[7]) / 2 / (right - left);
  const c = (p[6] - p[0] + p[4] - p[2]) / 2 / (bottom - top);
  const d = (p[7] - p[1] + p[5] - p[3]) / 2 / (bottom - top);
  const x = (left + right) / 2;
  const y = (top + bottom) / 2;
  return [a, b, c, d, (p[0] + p[2] + p[4] + p[6]) / 4 - a * x - c * y, (p[1] + p[3] + p[5] + p[7]) / 4 - b * x - d * y];
}

/** At the picture's border there is nothing beyond a tile to bleed with, so there it is stretched over its outline. */
function stretchOver(tile: Tile, outline: Polygon2): Affine2 {
  const exact = placeTile(tile);
  const [a, b, c, d, x, y] = exact;
  const reach = boxOf(undo(exact, outline));
  const stretch = (from: number, to: number, low: number, high: number): number[] => {
    const [start, end] = [from === 0 ? Math.min(low, 0) : from, to === 1 ? Math.max(high, 1) : to];
    const factor = (end - start) / (to - from);
    return [factor, start - from * factor];
  };
  const [across, left] = stretch(tile.left, tile.right, reach.left, reach.right);
  const [down, top] = stretch(tile.top, tile.bottom, reach.top, reach.bottom);
  return [a * across, b * across, c * down, d * down, x + a * left + c * top, y + b * left + d * top];
}

function clockwise(loop: Polygon2): Polygon2 {
  return areaOf(loop) > 0 ? loop : [0, 1, 6, 7, 4, 5, 2, 3].map((at) => loop[at]);
}

/** The tiles that touch `parts`, as children of a leaf whose upright box is placed by `box`. */
export function tileStyles(
  tiles: Tile[],
  parts: Polygon2[],
  box: Affine2,
  { width, height }: Slice,
  grow: number,
): Style[] {
  return tiles.flatMap((tile) => {
    const loop = clockwise(tile.loop);
    if (!parts.some((part) => overlap(part, loop))) return [];
    const outline = bleed(loop, grow);
    const placed = stretchOver(tile, outline);
    const [a, b, c, d, x, y] = placed;
    const [left, top] = undo(box, [x, y]);
    const [across, down] = [width / box[0], height / box[3]];
    const local: Affine2 = [a * across, b * down, c * across, d * down, left * width, top * height];
    return { transform: matrixCss(local, width, height), "clip-path": clipCss([undo(placed, outline)], width, height) };
  });
}

/** For a picture that reaches past the eye, such as a floor: one tile in true perspective. */
export function perspectiveTile([x, y, w]: Homography, box: Affine2, { width, height }: Slice): Style {
  const toScreen = [x[0], y[0], 0, w[0], x[1], y[1], 0, w[1], 0, 0, 1, 0, x[2], y[2], 0, w[2]];
  const margin = BLEED / Math.max(box[0], box[3]);
  const grown = multiply(
    translation(-margin, -margin, 0),
    scaling((1 + 2 * margin) / width, (1 + 2 * margin) / height, 1),
  );
  const toLeaf = multiply(scaling(width / box[0], height / box[3], 1), translation(-box[4], -box[5], 0));
  return { transform: toCss(multiply(toLeaf, toScreen, grown)) };
}

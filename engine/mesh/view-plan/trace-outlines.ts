// Contour tracing along the edges of pixels, and Douglas-Peucker simplification.
import type { Polygon2 } from "../../math/polygon.ts";

export const INSIDE = 1;
/** A pixel whose top edge has been traced. */
const TRACED = 2;
/** Right, down, left and up. */
const STEPS_X = [1, 0, -1, 0];
const STEPS_Y = [0, 1, 0, -1];

/** Appends the corners after `from` and before `to` that the outline needs to stay within the tolerance. */
function simplifyBetween(points: Polygon2, from: number, to: number, tolerance: number, kept: Polygon2): void {
  const dx = points[to] - points[from];
  const dy = points[to + 1] - points[from + 1];
  const squareLength = dx * dx + dy * dy || 1;
  let farthest = -1;
  let most = tolerance * tolerance;
  for (let at = from + 2; at < to; at += 2) {
    const x = points[at] - points[from];
    const y = points[at + 1] - points[from + 1];
    const along = Math.min(1, Math.max(0, (x * dx + y * dy) / squareLength));
    const square = (x - along * dx) ** 2 + (y - along * dy) ** 2;
    if (square <= most) continue;
    most = square;
    farthest = at;
  }
  if (farthest < 0) return;
  simplifyBetween(points, from, farthest, tolerance, kept);
  kept.push(points[farthest], points[farthest + 1]);
  simplifyBetween(points, farthest, to, tolerance, kept);
}

/** Walks from the top left corner of a pixel back to it, with the inside on its right. */
function trace(mask: Uint8Array, width: number, startX: number, startY: number): Polygon2 {
  // From a corner to the pixel ahead and to the right, for each heading.
  const ahead = [0, -1, -width - 1, -width];
  const points = [startX, startY];
  let x = startX;
  let y = startY;
  let heading = 0;
  do {
    if (heading === 0) mask[y * width + x] = TRACED;
    x += STEPS_X[heading];
    y += STEPS_Y[heading];
    const corner = y * width + x;
    const turn = !mask[corner + ahead[heading]] ? 1 : mask[corner + ahead[(heading + 3) & 3]] ? 3 : 0;
    heading = (heading + turn) & 3;
    if (turn) points.push(x, y);
  } while (x !== startX || y !== startY || heading !== 0);
  return points;
}

/** The outlines of a mask whose border is empty: clockwise around what is inside, and the other way around holes. */
export function traceOutlines(mask: Uint8Array, width: number, height: number, tolerance: number): Polygon2[] {
  const outlines: Polygon2[] = [];
  for (let at = width; at < width * height; at++) {
    if (mask[at] !== INSIDE || mask[at - width]) continue;
    const points = trace(mask, width, at % width, Math.floor(at / width));
    const kept = points.slice(0, 2);
    simplifyBetween(points, 0, points.length - 2, tolerance, kept);
    if (kept.length >= 6) outlines.push(kept);
  }
  return outlines;
}

// Fits a leaf's box to an outline in 2D. Both modes use it: one on the screen, the other in the polygon's own plane.
import type { Polygon } from "../pipeline/plan.ts";
import { boxOf, type Loop } from "./loop.ts";

/** As in CSS `matrix()`, from the unit square. */
export type Affine2 = [a: number, b: number, c: number, d: number, x: number, y: number];

export interface Fit {
  matrix: Affine2;
  /** Outlines in the unit square, whose union shows. Absent when the box's own shape is right. */
  clip?: Loop[];
}

/** Anti-aliased edges let the background through where they meet, unless each reaches this many px over. */
export const BLEED = 0.55;
/** px by which a quad may differ from a parallelogram. */
const SKEW_TOLERANCE = 0.3;

/** Clear faces overlap only so far that their seam is as clear as they are. */
export function bleedOf({ opaque, color: [, , , alpha] }: Polygon): number {
  return opaque ? BLEED : (1 - Math.sqrt(1 - alpha)) / (alpha || 1) - (alpha ? 0.5 : 0);
}

export function round(value: number, scale: number): number {
  return Math.round(value * scale) / scale;
}

export function matrixCss([a, b, c, d, x, y]: Affine2, width: number, height: number): string {
  return `matrix(${round(a / width, 1e5)},${round(b / width, 1e5)},${round(c / height, 1e5)},${round(d / height, 1e5)},${round(x, 100)},${round(y, 100)})`;
}

export function clipCss(clip: Loop[], width: number, height: number): string {
  const pointsOf = (loop: Loop, unit: string, across: number, down: number): string => {
    let text = "";
    for (let at = 0; at < loop.length; at += 2) {
      text += `${at ? "," : ""}${round(loop[at] * across, 1e3)}${unit} ${round(loop[at + 1] * down, 1e3)}${unit}`;
    }
    return text;
  };
  if (clip.length === 1 && clip[0].length >= 6) return `polygon(${pointsOf(clip[0], "%", 100, 100)})`;
  const loops = clip.filter((loop) => loop.length >= 6).map((loop) => `M${pointsOf(loop, "", width, height)}Z`);
  return `path("${loops.join("") || "M0 0Z"}")`;
}

export function undo([a, b, c, d, x, y]: Affine2, loop: Loop): Loop {
  const det = a * d - b * c;
  const local: Loop = [];
  for (let at = 0; at < loop.length; at += 2) {
    local.push(
      (d * (loop[at] - x) - c * (loop[at + 1] - y)) / det,
      (a * (loop[at + 1] - y) - b * (loop[at] - x)) / det,
    );
  }
  return local;
}

/** The least-squares plane through a value at each corner: its change across, its change down, and its start. */
export function fitPlane(corners: number[], valueAt: (corner: number) => number): [number, number, number] {
  const count = corners.length / 2;
  let [x, y, v, xx, xy, yy, xv, yv] = [0, 0, 0, 0, 0, 0, 0, 0];
  for (let i = 0; i < count; i++) {
    const [across, down, value] = [corners[i * 2], corners[i * 2 + 1], valueAt(i)];
    x += across;
    y += down;
    v += value;
    xx += across * across;
    xy += across * down;
    yy += down * down;
    xv += across * value;
    yv += down * value;
  }
  xx -= (x * x) / count;
  xy -= (x * y) / count;
  yy -= (y * y) / count;
  xv -= (x * v) / count;
  yv -= (y * v) / count;
  const det = xx * yy - xy * xy;
  const [across, down] = [(xv * yy - yv * xy) / det, (yv * xx - xv * xy) / det];
  return [across, down, (v - across * x - down * y) / count];
}

function isParallelogram(loop: Loop): boolean {
  const gap = (axis: number) => Math.abs(loop[axis] + loop[4 + axis] - loop[2 + axis] - loop[6 + axis]);
  return loop.length === 8 && gap(0) < SKEW_TOLERANCE && gap(1) < SKEW_TOLERANCE;
}

/** A box just around the pieces, cut to them. */
export function fitClipped(pieces: Loop[]): Fit {
  const { left, top, right, bottom } = boxOf(pieces.length === 1 ? pieces[0] : pieces.flat());
  const matrix: Affine2 = [right - left, 0, 0, bottom - top, left, top];
  return { matrix, clip: pieces.map((piece) => undo(matrix, piece)) };
}

/** `pieces` is what shows of the outline, when that is not all of it. */
export function fitSolid({ strategy }: Polygon, outline: Loop, pieces?: Loop[]): Fit {
  const isOwnShape = strategy === "triangle" ? outline.length === 6 : strategy === "quad" && isParallelogram(outline);
  if (pieces || !isOwnShape) return fitClipped(pieces ?? [outline]);
  const [x, y, last] = [outline[0], outline[1], outline.length - 2];
  return { matrix: [outline[2] - x, outline[3] - y, outline[last] - x, outline[last + 1] - y, x, y] };
}

/** Stretches a picture, placed by `exact`, just enough to cover the outline and its bleed. */
export function fitPicture(exact: Affine2, outline: Loop, pieces?: Loop[]): Fit {
  const [a, b, c, d, x, y] = exact;
  const { left, top, right, bottom } = boxOf(undo(exact, outline));
  const [width, height] = [right - left, bottom - top];
  const matrix: Affine2 = [
    a * width,
    b * width,
    c * height,
    d * height,
    x + a * left + c * top,
    y + b * left + d * top,
  ];
  const clip = (pieces ?? [outline]).map((piece) => undo(matrix, piece));
  const [slackX, slackY] = [0, 2].map((at) => SKEW_TOLERANCE / Math.hypot(matrix[at], matrix[at + 1]));
  const isAtCorner = (value: number, at: number) => Math.abs(value - Math.round(value)) < (at % 2 ? slackY : slackX);
  const fillsBox = !pieces && outline.length === 8 && Math.max(slackX, slackY) < 0.25 && clip[0].every(isAtCorner);
  const isWhole =
    fillsBox && new Set([0, 2, 4, 6].map((at) => Math.round(clip[0][at]) + 2 * Math.round(clip[0][at + 1]))).size === 4;
  return isWhole ? { matrix } : { matrix, clip };
}

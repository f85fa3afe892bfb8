// Fits a leaf's box to an outline in 2D. Both modes use it: one on the screen, the other in the polygon's own plane.

import { boxOf, type Polygon2 } from "../../math/polygon.ts";
import type { Polygon } from "../pipeline/plan.ts";

/** As in CSS `matrix()`, from the unit square. */
export type Affine2 = [a: number, b: number, c: number, d: number, x: number, y: number];

export interface Fit {
  matrix: Affine2;
  /** Outlines in the unit square, whose union shows. Absent when the box's own shape is right. */
  clip?: Polygon2[];
}

/** Anti-aliased edges let the background through where they meet, unless each reaches this many px over. */
export const BLEED = 0.55;
/** px by which a quad may differ from a parallelogram. */
const SKEW_TOLERANCE = 0.3;

/** Clear faces overlap only so far that their seam is as clear as they are. */
export function bleedOf({ opaque, color }: Polygon): number {
  const alpha = color[3];
  return opaque ? BLEED : (1 - Math.sqrt(1 - alpha)) / (alpha || 1) - (alpha ? 0.5 : 0);
}

export function round(value: number, scale: number): number {
  return Math.round(value * scale) / scale;
}

export function matrixCss(m: Affine2, width: number, height: number): string {
  const across = `${round(m[0] / width, 1e5)},${round(m[1] / width, 1e5)}`;
  const down = `${round(m[2] / height, 1e5)},${round(m[3] / height, 1e5)}`;
  return `matrix(${across},${down},${round(m[4], 100)},${round(m[5], 100)})`;
}

function pointsCss(loop: Polygon2, unit: string, across: number, down: number, precision: number): string {
  let text = "";
  for (let at = 0; at < loop.length; at += 2) {
    text += `${at ? "," : ""}${round(loop[at] * across, precision)}${unit} ${round(loop[at + 1] * down, precision)}${unit}`;
  }
  return text;
}

function pathCss(loops: Polygon2[], across: number, down: number, precision: number): string {
  const closed = loops.filter((loop) => loop.length >= 6);
  return `path("${closed.map((loop) => `M${pointsCss(loop, "", across, down, precision)}Z`).join("") || "M0 0Z"}")`;
}

const isOneLoop = (loops: Polygon2[]): boolean => loops.length === 1 && loops[0].length >= 6;

/** From outlines in the unit square, for a box of that size. */
export function clipCss(clip: Polygon2[], width: number, height: number): string {
  return isOneLoop(clip) ? `polygon(${pointsCss(clip[0], "%", 100, 100, 1e3)})` : pathCss(clip, width, height, 1e3);
}

/** From outlines in the box's own px. */
export function pixelClipCss(clip: Polygon2[]): string {
  return isOneLoop(clip) ? `polygon(${pointsCss(clip[0], "px", 1, 1, 10)})` : pathCss(clip, 1, 1, 100);
}

export function undo(m: Affine2, loop: Polygon2): Polygon2 {
  const det = m[0] * m[3] - m[1] * m[2];
  const local: Polygon2 = [];
  for (let at = 0; at < loop.length; at += 2) {
    const x = loop[at] - m[4];
    const y = loop[at + 1] - m[5];
    local.push((m[3] * x - m[2] * y) / det, (m[0] * y - m[1] * x) / det);
  }
  return local;
}

/** The least-squares plane through a value at each corner: its change across, its change down, and its start. */
export function fitPlane(corners: number[], valueAt: (corner: number) => number): [number, number, number] {
  const count = corners.length / 2;
  let x = 0;
  let y = 0;
  let v = 0;
  let xx = 0;
  let xy = 0;
  let yy = 0;
  let xv = 0;
  let yv = 0;
  for (let i = 0; i < count; i++) {
    const across = corners[i * 2];
    const down = corners[i * 2 + 1];
    const value = valueAt(i);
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
  const across = (xv * yy - yv * xy) / det;
  const down = (yv * xx - xv * xy) / det;
  return [across, down, (v - across * x - down * y) / count];
}

function isParallelogram(loop: Polygon2): boolean {
  const gap = (axis: number) => Math.abs(loop[axis] + loop[4 + axis] - loop[2 + axis] - loop[6 + axis]);
  return loop.length === 8 && gap(0) < SKEW_TOLERANCE && gap(1) < SKEW_TOLERANCE;
}

/** A box just around the pieces, cut to them. */
export function fitClipped(pieces: Polygon2[]): Fit {
  const { left, top, right, bottom } = boxOf(pieces.length === 1 ? pieces[0] : pieces.flat());
  const matrix: Affine2 = [right - left, 0, 0, bottom - top, left, top];
  return { matrix, clip: pieces.map((piece) => undo(matrix, piece)) };
}

/** `pieces` is what shows of the outline, when that is not all of it. */
export function fitSolid({ strategy }: Polygon, outline: Polygon2, pieces?: Polygon2[]): Fit {
  const isOwnShape = strategy === "triangle" ? outline.length === 6 : strategy === "quad" && isParallelogram(outline);
  if (pieces || !isOwnShape) return fitClipped(pieces ?? [outline]);
  const [x, y, last] = [outline[0], outline[1], outline.length - 2];
  return { matrix: [outline[2] - x, outline[3] - y, outline[last] - x, outline[last + 1] - y, x, y] };
}

/** Stretches a picture, placed by `exact`, just enough to cover the outline and its bleed. */
export function fitPicture(exact: Affine2, outline: Polygon2, pieces?: Polygon2[]): Fit {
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

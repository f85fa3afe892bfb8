// Occlusion by z-buffer: scanline rasterisation with back-face culling, and frustum clipping at the near plane.

import { determinant, type Matrix } from "../../math/matrix.ts";
import { clipPolygon } from "../../math/polygon.ts";
import { NEAREST_W } from "../projection/faces.ts";
import type { Arena } from "./arena.ts";
import type { Batch } from "./batches.ts";

/** A batch as one eye sees it. */
export interface ProjectedBatch {
  batch: Batch;
  /** From the model's axes to the picture plane. */
  matrix: Matrix;
  /** For each vertex, x, y and depth after the division by w, and then w. Greater depths are nearer. */
  vertices: Float32Array;
  /** The sign of a front face's area. */
  handedness: number;
}

export const EMPTY = -1;
/** Of two surfaces in one plane the later shows, whatever rounding has done to their depths. */
const SAME_DEPTH = 0.004;

export function projectBatch(batch: Batch, m: Matrix, arena: Arena): ProjectedBatch {
  const { positions } = batch;
  const vertices = arena.take(Float32Array, (positions.length / 3) * 4);
  const [xx, xy, xz, xw, yx, yy, yz, yw, zx, zy, zz, zw, ox, oy, oz, ow] = m;
  for (let from = 0, to = 0; from < positions.length; from += 3, to += 4) {
    const x = positions[from];
    const y = positions[from + 1];
    const z = positions[from + 2];
    const w = xw * x + yw * y + zw * z + ow || 1e-9;
    const perW = 1 / w;
    vertices[to] = (xx * x + yx * y + zx * z + ox) * perW;
    vertices[to + 1] = (xy * x + yy * y + zy * z + oy) * perW;
    vertices[to + 2] = (xz * x + yz * y + zz * z + oz) * perW;
    vertices[to + 3] = w;
  }
  return { batch, matrix: m, vertices, handedness: Math.sign(determinant(m)) };
}

/** Is given each sample at which a triangle is in front, and says whether the triangle takes it. */
export interface FragmentTest {
  takes(id: number, x: number, y: number, depth: number): boolean;
}

/** A grid of samples over part of the picture plane, each with the nearest triangle there. */
export class DepthBuffer {
  readonly ids: Int32Array;
  readonly depths: Float32Array;
  /** For each row, from where and up to where anything has been drawn. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  #clipped = new Float32Array(16);

  /** `scale` is samples to a px of the plane. */
  constructor(
    readonly left: number,
    readonly top: number,
    readonly scale: number,
    readonly width: number,
    readonly height: number,
    readonly arena: Arena,
  ) {
    this.ids = arena.take(Int32Array, width * height).fill(EMPTY);
    this.depths = arena.take(Float32Array, width * height).fill(Number.NEGATIVE_INFINITY);
    this.starts = arena.take(Int32Array, height).fill(width);
    this.ends = arena.take(Int32Array, height).fill(0);
  }

  /** Draws a batch's triangles `from` up to `to`. */
  draw(
    { batch, vertices, handedness }: ProjectedBatch,
    from: number,
    to: number,
    test: FragmentTest | undefined,
  ): void {
    const { indices, firstId } = batch;
    const culled = batch.material.doubleSided ? 0 : handedness;
    for (let triangle = from; triangle < to; triangle++) {
      const a = indices[triangle * 3] * 4;
      const b = indices[triangle * 3 + 1] * 4;
      const c = indices[triangle * 3 + 2] * 4;
      if (vertices[a + 3] >= NEAREST_W && vertices[b + 3] >= NEAREST_W && vertices[c + 3] >= NEAREST_W)
        this.#fill(vertices, a, b, c, culled, firstId + triangle, test);
      else this.#fillClipped(vertices, [a, b, c], culled, firstId + triangle, test);
    }
  }

  #fillClipped(
    vertices: Float32Array,
    corners: number[],
    culled: number,
    id: number,
    test: FragmentTest | undefined,
  ): void {
    if (corners.every((at) => vertices[at + 3] < NEAREST_W)) return;
    const whole = corners.flatMap((at) => [0, 1, 2, 3].map((i) => vertices[at + i] * (i < 3 ? vertices[at + 3] : 1)));
    const kept = clipPolygon(whole, 4, (at) => whole[at + 3] - NEAREST_W);
    this.#clipped.set(kept.map((value, at) => value / kept[at | 3]));
    for (let at = 8; at < kept.length; at += 4) this.#fill(this.#clipped, 0, at - 4, at, culled, id, test);
  }

  #fill(
    v: Float32Array,
    first: number,
    second: number,
    third: number,
    culled: number,
    id: number,
    test: FragmentTest | undefined,
  ): void {
    const { left, top, scale, width } = this;
    // From the top down, so that two triangles work out the edge that they share in the same way.
    const isFirstHigher = v[first + 1] <= v[second + 1];
    const upper = isFirstHigher ? first : second;
    const lower = isFirstHigher ? second : first;
    const a = v[third + 1] < v[upper + 1] ? third : upper;
    const c = v[third + 1] >= v[lower + 1] ? third : lower;
    const b = first + second + third - a - c;
    const ay = (v[a + 1] - top) * scale - 0.5;
    const cy = (v[c + 1] - top) * scale - 0.5;
    const firstRow = Math.max(0, Math.ceil(ay));
    const endRow = Math.min(this.height, Math.ceil(cy));
    if (!(firstRow < endRow)) return;
    const turn =
      (v[second] - v[first]) * (v[third + 1] - v[first + 1]) - (v[second + 1] - v[first + 1]) * (v[third] - v[first]);
    if (turn === 0 || turn * culled < 0) return;
    const by = (v[b + 1] - top) * scale - 0.5;
    const ax = (v[a] - left) * scale - 0.5;
    const bx = (v[b] - left) * scale - 0.5;
    const cx = (v[c] - left) * scale - 0.5;
    const perArea = 1 / ((bx - ax) * (cy - ay) - (by - ay) * (cx - ax));
    const az = v[a + 2];
    const slopeX = ((v[b + 2] - az) * (cy - ay) - (v[c + 2] - az) * (by - ay)) * perArea;
    const slopeY = ((v[c + 2] - az) * (bx - ax) - (v[b + 2] - az) * (cx - ax)) * perArea;
    const { ids, depths, starts, ends } = this;
    const alongLong = (cx - ax) / (cy - ay);
    const alongUpper = (bx - ax) / (by - ay);
    const alongLower = (cx - bx) / (cy - by);
    for (let y = firstRow | 0; y < endRow; y++) {
      const long = ax + alongLong * (y - ay);
      const short = y < by ? ax + alongUpper * (y - ay) : bx + alongLower * (y - by);
      const from = Math.min(long, short);
      const to = Math.max(long, short);
      const start = from > 0 ? (from < width ? Math.ceil(from) | 0 : width) : 0;
      const end = to > 0 ? (to < width ? Math.ceil(to) | 0 : width) : 0;
      if (start >= end) continue;
      if (start < starts[y]) starts[y] = start;
      if (end > ends[y]) ends[y] = end;
      let depth = az + (start - ax) * slopeX + (y - ay) * slopeY;
      const row = y * width;
      for (let at = row + start, last = row + end; at < last; at++, depth += slopeX) {
        if (depth < depths[at] - SAME_DEPTH || (test !== undefined && !test.takes(id, at - row, y, depth))) continue;
        depths[at] = depth;
        ids[at] = id;
      }
    }
  }
}

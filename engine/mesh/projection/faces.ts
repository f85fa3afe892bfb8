// Back-face culling and frustum clipping (Sutherland-Hodgman, in homogeneous coordinates).
import { apply, determinant, invert, type Matrix, multiply } from "../../math/matrix.ts";
import { areaOf, type Box, boxOf, clipPolygon, type Polygon2 } from "../../math/polygon.ts";
import { contains } from "../../math/vector.ts";
import { NO_NEIGHBOR } from "../pipeline/plan.ts";
import type { Body, Leaf } from "./body.ts";

/** One side of a polygon as an eye sees it. Greater depths are nearer. */
export interface Face extends Box {
  body: number;
  polygon: number;
  back: boolean;
  loop: Polygon2;
  parts: Polygon2[];
  cutouts?: Polygon2[];
  /** For each edge of the loop, the one face that meets it there, or else whether any may. Absent when the loop was clipped. */
  joined?: (Face | boolean)[];
  /** Its place in the latest order; 0 while it is hidden. */
  zIndex: number;
  /** Depth is `slopeX` · x + `slopeY` · y + `depth`. */
  slopeX: number;
  slopeY: number;
  depth: number;
  farthest: number;
  nearest: number;
  opaque: boolean;
  /** The body's vertices before the division by w: x, y, z, w. */
  projected: Float64Array;
  /** Its last leaf, with what else that was made from. */
  made: { leaf: Leaf | undefined; zIndex: number; paint: Body["paint"]; boxKey: string; bleeds?: number[] } | undefined;
}

/** Of the way from the eye to the picture plane. */
export const NEAREST_W = 0.004;
/** A picture that changes size needs new tiles, and one whose corner moves has every leaf written again. */
export const PICTURE_STEP_PX = 16;
const MIN_AREA = 1e-3;

function projectVertices(vertices: Float32Array, m: Matrix): Float64Array {
  const projected = new Float64Array((vertices.length / 3) * 4);
  for (let from = 0, to = 0; from < vertices.length; from += 3) {
    for (let row = 0; row < 4; row++) {
      projected[to++] =
        m[row] * vertices[from] + m[row + 4] * vertices[from + 1] + m[row + 8] * vertices[from + 2] + m[row + 12];
    }
  }
  return projected;
}

/** The box around all the bodies' vertices on the picture plane. They must be in front of the eye. */
export function boxAround(bodies: Body[], camera: Matrix): Box {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { plan, matrix, vertices } of bodies) {
    const projected = projectVertices(vertices ?? plan.vertices, multiply(camera, matrix));
    for (let at = 0; at < projected.length; at += 4) {
      const x = projected[at] / projected[at + 3];
      const y = projected[at + 1] / projected[at + 3];
      if (x < box.left) box.left = x;
      if (x > box.right) box.right = x;
      if (y < box.top) box.top = y;
      if (y > box.bottom) box.bottom = y;
    }
  }
  return box;
}

/** Twice the area of an outline on the screen, or NaN if it reaches behind the eye. It allocates nothing. */
function signedArea(outline: number[], projected: Float64Array): number {
  let sum = 0;
  for (let i = 0, j = outline.length - 1; i < outline.length; j = i++) {
    const from = outline[j] * 4;
    const to = outline[i] * 4;
    if (projected[to + 3] < NEAREST_W) return Number.NaN;
    const twice = projected[from] * projected[to + 1] - projected[to] * projected[from + 1];
    sum += twice / (projected[from + 3] * projected[to + 3]);
  }
  return sum;
}

/** x, y and depth of each corner that is in view, and whether that is all of them. */
function toScreen(outline: number[], projected: Float64Array, view: Box): { points: number[]; whole: boolean } {
  const points: number[] = [];
  for (let i = 0; i < outline.length; i++) {
    const vertex = outline[i];
    const w = projected[vertex * 4 + 3];
    const x = projected[vertex * 4] / w;
    const y = projected[vertex * 4 + 1] / w;
    if (w < NEAREST_W || x < view.left || x > view.right || y < view.top || y > view.bottom) break;
    points.push(x, y, projected[vertex * 4 + 2] / w);
  }
  if (points.length === outline.length * 3) return { points, whole: true };
  let kept = outline.flatMap((vertex) => [...projected.subarray(vertex * 4, vertex * 4 + 4)]);
  kept = clipPolygon(kept, 4, (at) => kept[at + 3] - NEAREST_W);
  kept = clipPolygon(kept, 4, (at) => kept[at] - view.left * kept[at + 3]);
  kept = clipPolygon(kept, 4, (at) => view.right * kept[at + 3] - kept[at]);
  kept = clipPolygon(kept, 4, (at) => kept[at + 1] - view.top * kept[at + 3]);
  kept = clipPolygon(kept, 4, (at) => view.bottom * kept[at + 3] - kept[at + 1]);
  return { points: kept.flatMap((value, at) => (at % 4 === 3 ? [] : value / kept[at - (at % 4) + 3])), whole: false };
}

/** Reversing keeps the first point first. */
function toLoop(points: number[], reversed: boolean): Polygon2 {
  const loop: Polygon2 = [];
  for (let i = 0; i < points.length; i += 3) {
    const at = reversed && i > 0 ? points.length - i : i;
    loop.push(points[at], points[at + 1]);
  }
  return loop;
}

function planeOf(points: number[]) {
  // Not destructured: this runs for every polygon before the compiler has optimised anything.
  let nx = 0;
  let ny = 0;
  let nz = 0;
  let x = 0;
  let y = 0;
  let z = 0;
  let farthest = Infinity;
  let nearest = -Infinity;
  for (let i = 0, j = points.length - 3; i < points.length; j = i, i += 3) {
    nx += (points[j + 1] - points[i + 1]) * (points[j + 2] + points[i + 2]);
    ny += (points[j + 2] - points[i + 2]) * (points[j] + points[i]);
    nz += (points[j] - points[i]) * (points[j + 1] + points[i + 1]);
    x += points[i];
    y += points[i + 1];
    z += points[i + 2];
    farthest = Math.min(farthest, points[i + 2]);
    nearest = Math.max(nearest, points[i + 2]);
  }
  const depth = (z + (nx * x + ny * y) / nz) / (points.length / 3);
  return { area: nz / 2, slopeX: -nx / nz, slopeY: -ny / nz, depth, farthest, nearest };
}

/** Whether a neighbour takes an edge the same way round, as where a file's winding is mixed. Its back then meets this front. */
function runsAlong(other: number[], outline: number[], edge: number): boolean {
  const at = other.indexOf(outline[edge]);
  return at >= 0 && other[(at + 1) % other.length] === outline[(edge + 1) % outline.length];
}

/** The sides of a body's polygons that face the eye and are in view. */
export function facesOf({ plan, matrix, vertices }: Body, body: number, camera: Matrix, view: Box): Face[] {
  const m = multiply(camera, matrix);
  const handedness = Math.sign(determinant(m));
  if (!handedness) return [];
  const projected = projectVertices(vertices ?? plan.vertices, m);
  const [x, y, z, w] = apply(invert(m), [0, 0, 1], 0);
  const isInside = contains(plan.bounds, [x / w, y / w, z / w]);
  const faces: Face[] = [];
  const byPolygon = new Array<Face | undefined>(plan.polygons.length);
  for (let polygon = 0; polygon < plan.polygons.length; polygon++) {
    const { outline, parts, finish, enclosed, opaque } = plan.polygons[polygon];
    const showsBack = plan.finishes[finish].doubleSided && (isInside || !enclosed);
    if (!showsBack && signedArea(outline, projected) * handedness < 0) continue;
    const { points, whole } = toScreen(outline, projected, view);
    const { area, slopeX, slopeY, depth, farthest, nearest } = planeOf(points);
    if (!(Math.abs(area) > MIN_AREA)) continue;
    const back = area * handedness < 0;
    if (back && !showsBack) continue;
    const loopOf = (corners: number[]): Polygon2 => toLoop(toScreen(corners, projected, view).points, area < 0);
    const loop = toLoop(points, area < 0);
    const { left, top, right, bottom } = boxOf(loop);
    // biome-ignore format: a field to a line would hide the loop
    faces.push({
      body, polygon, back, loop, left, top, right, bottom, slopeX, slopeY, depth, farthest, nearest, opaque, projected,
      parts: parts?.map(loopOf).filter((part) => areaOf(part) > MIN_AREA) ?? [loop],
      cutouts: plan.cutouts?.[polygon].map(loopOf),
      joined: whole ? [] : undefined,
      zIndex: 0, made: undefined,
    });
    byPolygon[polygon] = faces[faces.length - 1];
  }
  for (const { polygon, back, joined } of faces) {
    const { neighbours, outline } = plan.polygons[polygon];
    for (let edge = 0; edge < neighbours.length; edge++) {
      const face = neighbours[edge] < 0 ? undefined : byPolygon[neighbours[edge]];
      const other = face && plan.polygons[face.polygon];
      if (!other || (face.back !== back) !== runsAlong(other.outline, outline, edge))
        joined?.push(neighbours[edge] === NO_NEIGHBOR);
      else joined?.push(face.opaque && face.joined && other.neighbours.includes(polygon) ? face : true);
    }
    if (back === handedness > 0) joined?.reverse();
  }
  return faces;
}

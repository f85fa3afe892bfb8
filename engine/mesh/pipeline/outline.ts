// Oriented bounding boxes, and convex decomposition (Hertel-Mehlhorn, over ear clipping).
import earcut from "earcut";
import { boxOf } from "../../math/polygon.ts";
import type { Vec3 } from "../../math/vector.ts";
import { cross, dot, length, normalize, subtract } from "../../math/vector.ts";

/** The smallest upright rectangle around a polygon, in its plane. Seen from the front, x runs right and y down. */
export interface OrientedBox {
  width: number;
  height: number;
  /** x and y from 0 to 1. */
  place(point: Vec3): [number, number];
}

const MAX_EDGES_TRIED = 12;

/** The rectangle that has one side along `edge`. */
function orientedBoxAlong(edge: Vec3, points: Vec3[], normal: Vec3): OrientedBox {
  const down = normalize(cross(edge, normal));
  const right = cross(normal, down);
  const flat: number[] = [];
  for (let i = 0; i < points.length; i++) flat.push(dot(points[i], right), dot(points[i], down));
  const box = boxOf(flat);
  const width = box.right - box.left;
  const height = box.bottom - box.top;
  return {
    width,
    height,
    place: (at) => [(dot(at, right) - box.left) / (width || 1), (dot(at, down) - box.top) / (height || 1)],
  };
}

export function orientedBoxOf(points: Vec3[], normal: Vec3): OrientedBox {
  const cost = ({ width, height }: OrientedBox): number => width * height || Infinity;
  let best = orientedBoxAlong(subtract(points[1], points[0]), points, normal);
  for (let i = 1; i < Math.min(points.length, MAX_EDGES_TRIED); i++) {
    const other = orientedBoxAlong(subtract(points[(i + 1) % points.length], points[i]), points, normal);
    if (cost(other) < cost(best) * 0.99) best = other;
  }
  return best;
}

/** The places of the points at which the outline turns. */
export function turningPoints(points: Vec3[], tolerance: number): number[] {
  const kept = [...points.keys()];
  for (let i = kept.length - 1; i >= 0 && kept.length > 3; i--) {
    const [before, point, after] = [kept.at(i - 1) ?? 0, kept[i], kept[(i + 1) % kept.length]].map((at) => points[at]);
    const [into, onward] = [subtract(point, before), subtract(after, point)];
    const isStraight = dot(into, onward) > 0 && length(cross(into, normalize(subtract(after, before)))) <= tolerance;
    if (isStraight) kept.splice(i, 1);
  }
  return kept;
}

/** Convex parts that cover an outline (x and y by turns, y down), as places in it. Nothing when it is convex itself. */
export function convexParts(corners: number[]): number[][] | undefined {
  const turn = (a: number, b: number, c: number): number =>
    (corners[b * 2 + 1] - corners[a * 2 + 1]) * (corners[c * 2] - corners[b * 2]) -
    (corners[b * 2] - corners[a * 2]) * (corners[c * 2 + 1] - corners[b * 2 + 1]);
  const isConvex = (loop: number[]): boolean =>
    loop.every((at, i) => turn(at, loop[(i + 1) % loop.length], loop[(i + 2) % loop.length]) >= -1e-9);
  if (isConvex(Array.from({ length: corners.length / 2 }, (_, i) => i))) return undefined;

  const triangles = earcut(corners);
  const parts = new Set<number[]>();
  const byEdge = new Map<number, number[]>();
  const edgeKey = (from: number, to: number): number => from * corners.length + to;
  const from = (loop: number[], start: number): number[] => [
    ...loop.slice(loop.indexOf(start)),
    ...loop.slice(0, loop.indexOf(start)),
  ];
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = triangles.slice(i, i + 3);
    const triangle = turn(a, b, c) >= 0 ? [a, b, c] : [a, c, b];
    let part = triangle;
    for (const [corner, start] of triangle.entries()) {
      const end = triangle[(corner + 1) % 3];
      const other = byEdge.get(edgeKey(end, start));
      const joined = other && [...from(part, end), ...from(other, start).slice(1, -1)];
      if (!other || !joined || !isConvex(joined)) continue;
      parts.delete(other);
      part = joined;
    }
    parts.add(part);
    for (const [corner, start] of part.entries()) byEdge.set(edgeKey(start, part[(corner + 1) % part.length]), part);
  }
  return [...parts];
}

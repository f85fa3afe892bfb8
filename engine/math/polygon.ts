// Convex polygons in the plane: Sutherland-Hodgman clipping, the separating axis test, and offsetting.

/** A closed outline: x and y by turns. Clockwise on the screen, which makes its area positive. */
export type Polygon2 = number[];

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Outlines that overlap by less than this many px only touch. */
const TOUCH = 0.02;
/** A corner that would grow by more than this many times the bleed is cut off. */
const MITER_LIMIT = 2.6;

export function areaOf(polygon: Polygon2): number {
  let sum = 0;
  for (let i = 0, j = polygon.length - 2; i < polygon.length; j = i, i += 2)
    sum += polygon[j] * polygon[i + 1] - polygon[i] * polygon[j + 1];
  return sum / 2;
}

export function boxOf(polygon: Polygon2): Box {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (let i = 0; i < polygon.length; i += 2) {
    if (polygon[i] < left) left = polygon[i];
    if (polygon[i] > right) right = polygon[i];
    if (polygon[i + 1] < top) top = polygon[i + 1];
    if (polygon[i + 1] > bottom) bottom = polygon[i + 1];
  }
  return { left, top, right, bottom };
}

/** The box with each side moved out by `margin`, and then to a multiple of `step`. */
export function roundOut({ left, top, right, bottom }: Box, margin: number, step: number): Box {
  const down = (value: number): number => Math.floor((value - margin) / step) * step;
  const up = (value: number): number => Math.ceil((value + margin) / step) * step;
  return { left: down(left), top: down(top), right: up(right), bottom: up(bottom) };
}

/** The part of a polygon where `side` is not negative. Points have `size` numbers each. */
export function clipPolygon(points: number[], size: number, side: (at: number) => number): number[] {
  const kept: number[] = [];
  let from = points.length - size;
  let before = side(from);
  for (let at = 0; at < points.length; from = at, at += size) {
    const here = side(at);
    if ((before < 0 && here > 0) || (before > 0 && here < 0)) {
      const share = before / (before - here);
      for (let i = 0; i < size; i++) kept.push(points[from + i] + (points[at + i] - points[from + i]) * share);
    }
    if (here >= 0) for (let i = 0; i < size; i++) kept.push(points[at + i]);
    before = here;
  }
  return kept;
}

/** The part of `polygon` where a·x + b·y + c is not negative. It is `clipPolygon` unrolled, as ordering calls it most. */
export function clipToHalfPlane(polygon: Polygon2, a: number, b: number, c: number): Polygon2 {
  const kept: Polygon2 = [];
  let from = polygon.length - 2;
  let before = from < 0 ? 0 : a * polygon[from] + b * polygon[from + 1] + c;
  for (let at = 0; at < polygon.length; from = at, at += 2) {
    const here = a * polygon[at] + b * polygon[at + 1] + c;
    if ((before < 0 && here > 0) || (before > 0 && here < 0)) {
      const share = before / (before - here);
      kept.push(
        polygon[from] + (polygon[at] - polygon[from]) * share,
        polygon[from + 1] + (polygon[at + 1] - polygon[from + 1]) * share,
      );
    }
    if (here >= 0) kept.push(polygon[at], polygon[at + 1]);
    before = here;
  }
  return kept;
}

/** Whether a point is inside a convex outline, or on its edge. */
export function containsPoint(convex: Polygon2, x: number, y: number): boolean {
  for (let i = 0, j = convex.length - 2; i < convex.length; j = i, i += 2) {
    const side = (convex[j + 1] - convex[i + 1]) * (x - convex[j]) + (convex[i] - convex[j]) * (y - convex[j + 1]);
    if (side < -1e-6) return false;
  }
  return true;
}

function clipToEdge(polygon: Polygon2, convex: Polygon2, from: number, to: number, sign: number): Polygon2 {
  const a = (convex[from + 1] - convex[to + 1]) * sign;
  const b = (convex[to] - convex[from]) * sign;
  return a === 0 && b === 0 && sign < 0 ? [] : clipToHalfPlane(polygon, a, b, -a * convex[from] - b * convex[from + 1]);
}

export function intersect(polygon: Polygon2, convex: Polygon2): Polygon2 {
  let inside = polygon;
  for (let i = 0, j = convex.length - 2; i < convex.length && inside.length > 0; j = i, i += 2) {
    inside = clipToEdge(inside, convex, j, i, 1);
  }
  return inside;
}

function hasSeparatingEdge(convex: Polygon2, other: Polygon2): boolean {
  for (let i = 0, j = convex.length - 2; i < convex.length; j = i, i += 2) {
    const a = convex[j + 1] - convex[i + 1];
    const b = convex[i] - convex[j];
    const limit = a * convex[j] + b * convex[j + 1] + TOUCH * Math.sqrt(a * a + b * b);
    let at = 0;
    while (at < other.length && a * other[at] + b * other[at + 1] < limit) at += 2;
    if (at === other.length) return true;
  }
  return false;
}

export function overlap(convex: Polygon2, other: Polygon2): boolean {
  return !hasSeparatingEdge(convex, other) && !hasSeparatingEdge(other, convex);
}

/** What is left of convex pieces outside a convex cutter, as convex pieces. */
export function subtractConvex(pieces: Polygon2[], cutter: Polygon2, minArea: number): Polygon2[] {
  const left: Polygon2[] = [];
  for (const piece of pieces) {
    if (!overlap(piece, cutter)) {
      left.push(piece);
      continue;
    }
    let inside = piece;
    for (let i = 0, j = cutter.length - 2; i < cutter.length && inside.length > 0; j = i, i += 2) {
      const outside = clipToEdge(inside, cutter, j, i, -1);
      if (areaOf(outside) > minArea) left.push(outside);
      inside = clipToEdge(inside, cutter, j, i, 1);
    }
  }
  return left;
}

/** Moves each edge outward, by one distance or by its own. Edge n starts at point n. */
export function bleed(polygon: Polygon2, distances: number | number[]): Polygon2 {
  const count = polygon.length / 2;
  const grown: Polygon2 = [];
  let beforeX = 0;
  let beforeY = 0;
  let before = 0;
  for (let edge = -1; edge < count; edge++) {
    const at = ((edge + count) % count) * 2;
    const next = ((edge + 1) % count) * 2;
    const x = polygon[at];
    const y = polygon[at + 1];
    const length = Math.sqrt((polygon[next] - x) ** 2 + (polygon[next + 1] - y) ** 2) || 1;
    const outX = (polygon[next + 1] - y) / length;
    const outY = (x - polygon[next]) / length;
    const distance = typeof distances === "number" ? distances : distances[at / 2];
    if (edge >= 0) {
      const turn = beforeX * outY - beforeY * outX;
      const dx = (before * outY - distance * beforeY) / turn;
      const dy = (distance * beforeX - before * outX) / turn;
      if (dx * dx + dy * dy <= (MITER_LIMIT * Math.max(before, distance)) ** 2) grown.push(x + dx, y + dy);
      else grown.push(x + beforeX * before, y + beforeY * before, x + outX * distance, y + outY * distance);
    }
    beforeX = outX;
    beforeY = outY;
    before = distance;
  }
  return grown;
}

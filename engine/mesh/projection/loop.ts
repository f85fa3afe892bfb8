/** A closed outline: x and y by turns. Clockwise on the screen, which makes its area positive. */
export type Loop = number[];

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Outlines that overlap by less than this many px only touch. */
const TOUCH = 0.02;
/** A corner that would grow by more than this many times the bleed is cut off. */
const MITRE_LIMIT = 2.6;

export function areaOf(loop: Loop): number {
  let sum = 0;
  for (let i = 0, j = loop.length - 2; i < loop.length; j = i, i += 2)
    sum += loop[j] * loop[i + 1] - loop[i] * loop[j + 1];
  return sum / 2;
}

export function boxOf(loop: Loop): Box {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (let i = 0; i < loop.length; i += 2) {
    if (loop[i] < left) left = loop[i];
    if (loop[i] > right) right = loop[i];
    if (loop[i + 1] < top) top = loop[i + 1];
    if (loop[i + 1] > bottom) bottom = loop[i + 1];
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
export function keepSide(points: number[], size: number, side: (at: number) => number): number[] {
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

/** The part of `loop` where a·x + b·y + c is not negative. It is `keepSide` unrolled, as ordering calls it most. */
export function keepHalf(loop: Loop, a: number, b: number, c: number): Loop {
  const kept: Loop = [];
  let from = loop.length - 2;
  let before = from < 0 ? 0 : a * loop[from] + b * loop[from + 1] + c;
  for (let at = 0; at < loop.length; from = at, at += 2) {
    const here = a * loop[at] + b * loop[at + 1] + c;
    if ((before < 0 && here > 0) || (before > 0 && here < 0)) {
      const share = before / (before - here);
      kept.push(loop[from] + (loop[at] - loop[from]) * share, loop[from + 1] + (loop[at + 1] - loop[from + 1]) * share);
    }
    if (here >= 0) kept.push(loop[at], loop[at + 1]);
    before = here;
  }
  return kept;
}

/** Whether a point is inside a convex outline, or on its edge. */
export function holds(convex: Loop, x: number, y: number): boolean {
  for (let i = 0, j = convex.length - 2; i < convex.length; j = i, i += 2) {
    const side = (convex[j + 1] - convex[i + 1]) * (x - convex[j]) + (convex[i] - convex[j]) * (y - convex[j + 1]);
    if (side < -1e-6) return false;
  }
  return true;
}

function keepBeside(loop: Loop, convex: Loop, from: number, to: number, sign: number): Loop {
  const a = (convex[from + 1] - convex[to + 1]) * sign;
  const b = (convex[to] - convex[from]) * sign;
  return a === 0 && b === 0 && sign < 0 ? [] : keepHalf(loop, a, b, -a * convex[from] - b * convex[from + 1]);
}

export function intersect(loop: Loop, convex: Loop): Loop {
  let inside = loop;
  for (let i = 0, j = convex.length - 2; i < convex.length && inside.length > 0; j = i, i += 2) {
    inside = keepBeside(inside, convex, j, i, 1);
  }
  return inside;
}

function hasSeparatingEdge(convex: Loop, other: Loop): boolean {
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

export function overlap(convex: Loop, other: Loop): boolean {
  return !hasSeparatingEdge(convex, other) && !hasSeparatingEdge(other, convex);
}

/** What is left of convex pieces outside a convex cutter, as convex pieces. */
export function cutAway(pieces: Loop[], cutter: Loop, minArea: number): Loop[] {
  const left: Loop[] = [];
  for (const piece of pieces) {
    if (!overlap(piece, cutter)) {
      left.push(piece);
      continue;
    }
    let inside = piece;
    for (let i = 0, j = cutter.length - 2; i < cutter.length && inside.length > 0; j = i, i += 2) {
      const outside = keepBeside(inside, cutter, j, i, -1);
      if (areaOf(outside) > minArea) left.push(outside);
      inside = keepBeside(inside, cutter, j, i, 1);
    }
  }
  return left;
}

/** Moves each edge outward, by one distance or by its own. Edge n starts at point n. */
export function bleed(loop: Loop, distances: number | number[]): Loop {
  const count = loop.length / 2;
  const grown: Loop = [];
  let beforeX = 0;
  let beforeY = 0;
  let before = 0;
  for (let edge = -1; edge < count; edge++) {
    const at = ((edge + count) % count) * 2;
    const next = ((edge + 1) % count) * 2;
    const x = loop[at];
    const y = loop[at + 1];
    const length = Math.sqrt((loop[next] - x) ** 2 + (loop[next + 1] - y) ** 2) || 1;
    const outX = (loop[next + 1] - y) / length;
    const outY = (x - loop[next]) / length;
    const distance = typeof distances === "number" ? distances : distances[at / 2];
    if (edge >= 0) {
      const turn = beforeX * outY - beforeY * outX;
      const dx = (before * outY - distance * beforeY) / turn;
      const dy = (distance * beforeX - before * outX) / turn;
      if (dx * dx + dy * dy <= (MITRE_LIMIT * Math.max(before, distance)) ** 2) grown.push(x + dx, y + dy);
      else grown.push(x + beforeX * before, y + beforeY * before, x + outX * distance, y + outY * distance);
    }
    beforeX = outX;
    beforeY = outY;
    before = distance;
  }
  return grown;
}

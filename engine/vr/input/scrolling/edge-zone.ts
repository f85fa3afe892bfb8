import type { Point } from "../../../math/plane.ts";

export interface Box extends Point {
  width: number;
  height: number;
}

/** A way to scroll, along one axis. `strength` grows from 0 to 1 across the zone. */
export interface EdgePush extends Point {
  strength: number;
}

/** The zone begins this far inside an edge. */
const INSET = { px: 36, shareOfBox: 0.14 };

/** How a gaze at `point` pushes on a box whose zones reach `reach` px beyond it. Up and down win in the corners. */
export function pushAtEdge(box: Box, point: Point, reach: number): EdgePush | null {
  const along = (position: number, size: number): number => {
    const inset = Math.min(INSET.px, size * INSET.shareOfBox);
    const past = Math.abs(position - size / 2) - (size / 2 - inset);
    return (Math.sign(position - size / 2) * Math.max(0, past)) / (inset + reach);
  };
  const [x, y] = [along(point.x - box.x, box.width), along(point.y - box.y, box.height)];
  if (Math.abs(x) > 1 || Math.abs(y) > 1) return null;
  if (y !== 0) return { x: 0, y: Math.sign(y), strength: Math.abs(y) };
  return x === 0 ? null : { x: Math.sign(x), y: 0, strength: Math.abs(x) };
}

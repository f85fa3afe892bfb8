import type { Vec3 } from "../../math/vector.ts";

/** One of a cell's six sides, and how its picture lies on it: upright, and unmirrored from outside. */
export interface Side {
  axis: number;
  normal: Vec3;
  right: Vec3;
  down: Vec3;
}

/** A side's opposite is at its own place with the lowest bit flipped. */
export const SIDES: Side[] = [
  { axis: 0, normal: [1, 0, 0], right: [0, 1, 0], down: [0, 0, -1] },
  { axis: 0, normal: [-1, 0, 0], right: [0, -1, 0], down: [0, 0, -1] },
  { axis: 1, normal: [0, 1, 0], right: [-1, 0, 0], down: [0, 0, -1] },
  { axis: 1, normal: [0, -1, 0], right: [1, 0, 0], down: [0, 0, -1] },
  { axis: 2, normal: [0, 0, 1], right: [1, 0, 0], down: [0, -1, 0] },
  { axis: 2, normal: [0, 0, -1], right: [1, 0, 0], down: [0, 1, 0] },
];

/** Which layer of cells along `direction` holds a cell: counted so that layer n runs from n to n + 1 along it. */
export function layerAlong(direction: Vec3, x: number, y: number, z: number): number {
  return Math.floor(direction[0] * (x + 0.5) + direction[1] * (y + 0.5) + direction[2] * (z + 0.5));
}

/** The point that lies the given distances along a side's right, down and normal. */
export function pointOn({ right, down, normal }: Side, u: number, v: number, depth: number): Vec3 {
  // Adding 0 turns -0 into 0.
  return [
    right[0] * u + down[0] * v + normal[0] * depth + 0,
    right[1] * u + down[1] * v + normal[1] * depth + 0,
    right[2] * u + down[2] * v + normal[2] * depth + 0,
  ];
}

// Models are put together from coloured shapes, with Z up and the front toward -Y.

import type { Vec3 } from "../../engine/math/index.ts";
import { compose, type MatrixLike } from "../../engine/math/index.ts";
import type { RigNode } from "../../engine/mesh/index.ts";
import { revolve } from "../../engine/mesh/index.ts";
import { box, type Shape } from "../../engine/mesh/shapes/index.ts";

export interface Piece extends Shape {
  color: string;
  glows?: boolean;
}

export interface Placement {
  at?: Vec3;
  /** Degrees about X, then Y, then Z. */
  turn?: Vec3;
  scale?: Vec3;
}

export function quaternionOf(turn: Vec3): RigNode["rotation"] {
  const [sx, sy, sz] = turn.map((degrees) => Math.sin((degrees * Math.PI) / 360));
  const [cx, cy, cz] = turn.map((degrees) => Math.cos((degrees * Math.PI) / 360));
  return [
    sx * cy * cz - cx * sy * sz,
    cx * sy * cz + sx * cy * sz,
    cx * cy * sz - sx * sy * cz,
    cx * cy * cz + sx * sy * sz,
  ];
}

export function place<Part extends Shape>(
  part: Part,
  { at = [0, 0, 0], turn = [0, 0, 0], scale = [1, 1, 1] }: Placement,
): Part {
  const m: MatrixLike = compose({ translation: at, rotation: quaternionOf(turn), scale });
  const move = ([x, y, z]: Vec3) => [0, 1, 2].map((i) => m[i] * x + m[i + 4] * y + m[i + 8] * z + m[i + 12]) as Vec3;
  return { ...part, vertices: part.vertices.map(move) };
}

export function piece(shape: Shape, color: string, placement: Placement = {}): Piece {
  return place({ ...shape, color }, placement);
}

export function slab(size: Vec3, color: string, at: Vec3, turn?: Vec3): Piece {
  return piece(box({ size }), color, { at, turn });
}

export function glowing(part: Piece): Piece {
  return { ...part, glows: true };
}

/** `outline` is radius, height, radius, height and so on, upward. One flat side faces the front. */
export function lathe(outline: number[], sides: number, color: string, placement: Placement = {}): Piece {
  const points = Array.from({ length: outline.length / 2 }, (_, i) => outline.slice(i * 2, i * 2 + 2));
  return place(piece(revolve(points, sides), color, { turn: [0, 0, 180 / sides - 90] }), placement);
}

/** Splits a piece by the colour that `colorOf` gives each face. */
export function recolor(part: Piece, colorOf: (face: number) => string | undefined): Piece[] {
  const colors = part.faces.map((_, face) => colorOf(face) ?? part.color);
  return [...new Set(colors)].map((color) => ({
    ...part,
    color,
    faces: part.faces.filter((_, i) => colors[i] === color),
  }));
}

export function around(count: number, parts: Piece[], axis = 2, start = 0): Piece[] {
  const turns = Array.from({ length: count }, (_, i) => [0, 0, 0].with(axis, start + (360 * i) / count) as Vec3);
  return turns.flatMap((turn) => parts.map((part) => place(part, { turn })));
}

export function toYUp([x, y, z]: Vec3): Vec3 {
  return [x, z, -y];
}

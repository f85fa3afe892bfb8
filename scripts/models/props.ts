import type { Vec3 } from "../../engine/math/index.ts";
import { icosahedron } from "../../engine/mesh/shapes/index.ts";
import { GlbBuilder } from "./glb-builder.ts";
import { around, glowing, lathe, type Piece, piece, place, recolor, slab } from "./pieces.ts";

const [CREAM, RED, NAVY, WOOD, GOLD, TEAL, LAMP] = [
  "#f7f0e1",
  "#e5484d",
  "#2d3a5a",
  "#8a5a3c",
  "#ffc145",
  "#27b0a8",
  "#ffe08a",
];
const [GRASS, PINE, ROCK] = ["#7cc45a", "#2f8f5b", "#8d93a5"];

function pine(at: Vec3, size: number): Piece[] {
  const parts = [
    lathe([0.1, 0, 0.1, 0.3], 4, WOOD),
    lathe([0.5, 0.3, 0.2, 0.85], 6, PINE),
    lathe([0.38, 0.85, 0, 1.55], 6, PINE),
  ];
  return parts.map((part) => place(part, { at, scale: [size, size, size] }));
}

function island(radius: number): Piece[] {
  const outline = [0, -0.75, 0.6, -0.5, 0.95, -0.12, 1, -0.08, 0.96, 0].map((value) => value * radius);
  return recolor(lathe(outline, 9, GRASS), (face) => (face < 9 ? ROCK : face < 18 ? WOOD : undefined));
}

function still(name: string, parts: Piece[]): Promise<Uint8Array> {
  const glb = new GlbBuilder();
  glb.node(name).setMesh(glb.mesh(parts));
  return glb.write();
}

export function lighthouse(): Promise<Uint8Array> {
  const tower = lathe(
    [0, 1, 2, 3, 4, 5].flatMap((band) => [0.75 - band * 0.06, 0.25 + band * 0.6]),
    10,
    CREAM,
  );
  return still("lighthouse", [
    ...island(2),
    lathe([0.92, 0, 0.88, 0.25], 10, ROCK),
    ...recolor(tower, (face) => (Math.floor(face / 10) % 2 ? RED : undefined)),
    lathe([0.45, 3.25, 0.72, 3.42, 0.72, 3.52], 10, NAVY),
    glowing(lathe([0.36, 3.52, 0.36, 4.05], 6, LAMP)),
    lathe([0.56, 4.05, 0.1, 4.5, 0, 4.85], 10, RED),
    slab([0.28, 0.08, 0.48], NAVY, [0, -0.71, 0.49]),
    slab([0.16, 0.06, 0.26], NAVY, [0, -0.58, 1.75]),
    slab([0.14, 0.06, 0.22], NAVY, [0, -0.47, 2.95]),
    ...pine([1.3, 0.5, 0], 1),
    ...pine([-1.35, -0.2, 0], 0.75),
    piece(icosahedron({ size: 0.26 }), ROCK, { at: [1.05, -1, 0.12], scale: [1.3, 1, 0.8] }),
  ]);
}

/** Its clip, Turn, is rigid motion. */
export function windmill(): Promise<Uint8Array> {
  const glb = new GlbBuilder();
  const mill = [
    ...island(2.1),
    lathe([1, 0, 0.95, 0.5], 8, ROCK),
    lathe([0.9, 0.5, 0.6, 2.4], 8, CREAM),
    lathe([0.74, 2.4, 0.6, 2.9, 0, 3.35], 8, RED),
    slab([0.36, 0.1, 0.48], WOOD, [0, -0.93, 0.24]),
    glowing(slab([0.22, 0.06, 0.3], LAMP, [0, -0.72, 1.4])),
    ...pine([1.45, 0.4, 0], 1.05),
    ...pine([-1.3, 0.8, 0], 0.8),
  ];
  glb.node("mill").setMesh(glb.mesh(mill));
  const sail = [slab([0.08, 0.06, 1.8], WOOD, [0, 0, 1]), slab([0.46, 0.02, 1.4], CREAM, [0.27, 0, 1.18])];
  const hub = lathe([0.12, -0.42, 0.16, 0.05, 0, 0.2], 6, NAVY, { turn: [90, 0, 0] });
  const sails = glb.node("sails", [0, -1.05, 2.6]).setMesh(glb.mesh([hub, ...around(4, sail, 1, 30)]));
  glb.clip("Turn", 8, (phase) => new Map([[sails, { turn: [0, -360 * phase, 0] }]]));
  return glb.write();
}

export function balloon(): Promise<Uint8Array> {
  const envelope = lathe([0.3, 1.1, 0.75, 1.6, 1.3, 2.3, 1.5, 2.95, 1.35, 3.6, 0.8, 4.1, 0, 4.3], 12, CREAM);
  return still("balloon", [
    ...recolor(envelope, (face) => (face < 12 ? NAVY : [RED, GOLD, TEAL, CREAM][face % 4])),
    lathe([0.36, 0, 0.44, 0.42], 4, WOOD),
    lathe([0.48, 0.42, 0.48, 0.5], 4, NAVY),
    ...around(4, [slab([0.03, 0.03, 0.62], WOOD, [0.34, 0, 0.8], [0, -10, 0])], 2, 45),
    glowing(lathe([0, 0.62, 0.11, 0.78, 0, 1.08], 5, LAMP)),
  ]);
}

export function rocket(): Piece[] {
  const hull = lathe([0.42, 0.7, 0.62, 1.2, 0.72, 1.9, 0.72, 2.6, 0.56, 3.3, 0.3, 3.85, 0, 4.25], 10, CREAM);
  const fin = lathe([0, -0.9, 0.34, 0.1, 0, 0.8], 4, RED, {
    at: [0.88, 0, 0.85],
    turn: [0, -28, 0],
    scale: [1, 0.3, 1],
  });
  const porthole = { at: [0, -0.685, 2.28] as Vec3, turn: [90, 0, 0] as Vec3 };
  return [
    ...recolor(hull, (face) => (face < 10 ? NAVY : face >= 40 && face < 60 ? RED : undefined)),
    ...around(4, [fin], 2, 45),
    lathe([0.4, 0.42, 0.28, 0.7], 10, ROCK),
    glowing(lathe([0, -0.6, 0.3, 0.1, 0.24, 0.42], 6, GOLD)),
    lathe([0.3, 0, 0.27, 0.07], 10, NAVY, porthole),
    lathe([0.2, 0.07, 0.14, 0.11], 10, TEAL, porthole),
  ];
}

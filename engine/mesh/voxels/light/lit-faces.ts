import type { Vec3 } from "../../../math/vector.ts";
import { dot } from "../../../math/vector.ts";
import type { Checkpoint } from "../../checkpoint.ts";
import type { VoxelGrid, VoxelRect } from "../../model.ts";
import { getCell } from "../grid.ts";
import { pointOn, SIDES } from "../sides.ts";
import type { RayCaster } from "./ray-caster.ts";

/** Keeps a ray's start off the surface that it leaves. */
export const LIFT = 1e-3;
/** Moves a probe from a corner onto its face, so that it is not inside a wall that rises there. */
const INSET = 0.04;

/** A cell's visible side. `u`, `v` and `depth` are its top left corner along the side's right, down and normal. */
export interface Face {
  side: number;
  u: number;
  v: number;
  depth: number;
  value: number;
  /** Top left, top right, bottom left, bottom right. */
  probes: number[];
}

/** Soft light changes slowly, so it is measured only at the corners of faces, which neighbours share. */
export interface Probe {
  side: number;
  point: Vec3;
}

export interface LitFaces {
  /** Rectangle by rectangle, and row by row within each. */
  faces: Face[];
  byKey: Map<number, number>;
  probes: Probe[];
}

/** Where a rectangle lies on its side, in cells. */
export function placementOf({ corners, normal }: VoxelRect) {
  const side = SIDES.findIndex((candidate) => dot(candidate.normal, normal) > 0);
  const { right, down } = SIDES[side];
  const [u, v] = [dot(corners[0], right), dot(corners[0], down)];
  return {
    side,
    u,
    v,
    depth: dot(corners[0], normal),
    columns: dot(corners[2], right) - u,
    rows: dot(corners[2], down) - v,
  };
}

function cellBehind({ side, u, v, depth }: Omit<Face, "value" | "probes">, across = 0, down = 0): Vec3 {
  const [x, y, z] = pointOn(SIDES[side], u + across + 0.5, v + down + 0.5, depth - 0.5);
  return [Math.floor(x), Math.floor(y), Math.floor(z)];
}

export async function listFaces(grid: VoxelGrid, rects: VoxelRect[], caster: RayCaster, checkpoint: Checkpoint) {
  const lit: LitFaces = { faces: [], byKey: new Map(), probes: [] };
  for (const rect of rects) {
    const { side, u, v, depth, columns, rows } = placementOf(rect);
    for (let i = 0; i < columns * rows; i++) {
      const face = { side, u: u + (i % columns), v: v + Math.floor(i / columns), depth, value: 0, probes: [] };
      const cell = cellBehind(face);
      face.value = getCell(grid, ...cell);
      lit.byKey.set(caster.faceKey(cell, side), lit.faces.push(face) - 1);
      if (i % 1024 === 0) await checkpoint();
    }
  }

  const shared = new Map<number, number>();
  for (const [index, face] of lit.faces.entries()) {
    const keyAt = (across: number, down: number) => caster.faceKey(cellBehind(face, across, down), face.side);
    for (let corner = 0; corner < 4; corner++) {
      const [across, down] = [corner & 1, corner >> 1];
      // Faces that meet only at a corner may have a wall between them, and light must not leak through it.
      const joined = lit.byKey.has(keyAt(across * 2 - 1, 0)) || lit.byKey.has(keyAt(0, down * 2 - 1));
      const key = keyAt(across, down);
      let probe = joined ? shared.get(key) : undefined;
      if (probe === undefined) {
        const [u, v] = [face.u + Math.abs(across - INSET), face.v + Math.abs(down - INSET)];
        probe = lit.probes.push({ side: face.side, point: pointOn(SIDES[face.side], u, v, face.depth + LIFT) }) - 1;
        if (joined) shared.set(key, probe);
      }
      face.probes.push(probe);
    }
    if (index % 512 === 0) await checkpoint();
  }
  return lit;
}

// Occlusion culling for voxels: a flood fill finds the air that cannot be reached from outside.
import type { Vec3 } from "../../math/vector.ts";
import type { Checkpoint } from "../checkpoint.ts";
import type { VoxelGrid } from "../model.ts";
import { brickKey, forEachInBrick, getCell, setCell } from "./grid.ts";
import { SIDES } from "./sides.ts";

/** A larger hollow may be a room with the viewer in it. */
const MAX_POCKET_CELLS = 64;

/** The empty cells joined to `start`, if they are few and opaque voxels seal them in. */
function pocketAt(grid: VoxelGrid, start: Vec3): Vec3[] | undefined {
  const cells = [start];
  const seen = new Set([0]);
  for (const [x, y, z] of cells) {
    for (const { normal } of SIDES) {
      const next: Vec3 = [x + normal[0], y + normal[1], z + normal[2]];
      const value = getCell(grid, next[0], next[1], next[2]);
      if (value && grid.palette[value - 1].finish === "glass") return undefined;
      const key = next[0] - start[0] + (next[1] - start[1]) * 256 + (next[2] - start[2]) * 65_536;
      if (value || seen.has(key)) continue;
      seen.add(key);
      if (cells.push(next) > MAX_POCKET_CELLS) return undefined;
    }
  }
  return cells;
}

function hasCeiling(grid: VoxelGrid, x: number, y: number, z: number): boolean {
  for (let height = 1; height <= MAX_POCKET_CELLS; height++) if (getCell(grid, x, y, z + height)) return true;
  return false;
}

/** The grid without its small sealed hollows, which in a sculpted tree can hold a quarter of all rectangles. */
export async function fillPockets(grid: VoxelGrid, checkpoint: Checkpoint): Promise<VoxelGrid> {
  const filled = { ...grid, bricks: new Map(grid.bricks) };
  for (const [key, brick] of grid.bricks) {
    forEachInBrick(key, brick, (x, y, z, value, place) => {
      if ((x & 15) < 15 && brick[place + 1]) return;
      // Every hollow has a cell with voxels to its left, in front and below.
      if (getCell(filled, ++x, y, z) || !getCell(filled, x, y - 1, z) || !getCell(filled, x, y, z - 1)) return;
      for (const cell of (hasCeiling(filled, x, y, z) && pocketAt(filled, [x, y, z])) || []) {
        const home = brickKey(...cell);
        const shared = grid.bricks.get(home);
        if (shared && shared === filled.bricks.get(home)) filled.bricks.set(home, shared.slice());
        setCell(filled, ...cell, value);
      }
    });
    await checkpoint();
  }
  return filled;
}

import { createCheckpoint, type WorkOptions } from "../checkpoint.ts";
import { LIMITS } from "../limits.ts";
import type { VoxelGrid } from "../model.ts";
import { BRICK, BRICK_STRIDES, createGrid, forEachInBrick, getCell, setCell } from "./grid.ts";
import { SIDES } from "./sides.ts";

/** What a grid's cell can hold. */
const MAX_COUNT = 0xffff;

function openSides(grid: VoxelGrid, brick: Uint16Array, place: number, x: number, y: number, z: number): number {
  let open = 0;
  for (let side = 0; side < SIDES.length; side++) {
    const { axis, normal } = SIDES[side];
    const layer = ((place >> (4 * axis)) & 15) + normal[axis];
    const next =
      layer >= 0 && layer < BRICK
        ? brick[place + BRICK_STRIDES[axis] * normal[axis]]
        : getCell(grid, x + normal[0], y + normal[1], z + normal[2]);
    if (!next) open++;
  }
  return open;
}

function keyOf(x: number, y: number, z: number): number {
  const side = LIMITS.voxelReach * 2;
  return (z * side + y) * side + x;
}

function commonest(votes: Map<number, number>): number {
  return [...votes].reduce((best, vote) => (vote[1] > best[1] ? vote : best))[0];
}

/**
 * A coarser grid, whose cell n covers the cells from n × `factor`. It takes the voxel that shows most there, and is
 * empty where there is less than half a wall's worth. So walls and floors one voxel thick are kept.
 */
export async function downsampleGrid(grid: VoxelGrid, factor: number, options: WorkOptions = {}): Promise<VoxelGrid> {
  const checkpoint = createCheckpoint(options);
  const counts = createGrid();
  const shownFaces = new Map<number, Map<number, number>>();
  for (const [key, brick] of grid.bricks) {
    forEachInBrick(key, brick, (fineX, fineY, fineZ, value, place) => {
      const x = Math.floor(fineX / factor);
      const y = Math.floor(fineY / factor);
      const z = Math.floor(fineZ / factor);
      setCell(counts, x, y, z, Math.min(MAX_COUNT, getCell(counts, x, y, z) + 1));
      const open = openSides(grid, brick, place, fineX, fineY, fineZ);
      if (open === 0) return;
      const votes = shownFaces.get(keyOf(x, y, z)) ?? new Map<number, number>();
      if (votes.size === 0) shownFaces.set(keyOf(x, y, z), votes);
      votes.set(value, (votes.get(value) ?? 0) + open);
    });
    await checkpoint();
  }
  const coarse = createGrid(grid.palette);
  for (const [key, brick] of counts.bricks) {
    forEachInBrick(key, brick, (x, y, z, count) => {
      if (count < Math.min(MAX_COUNT, (factor * factor) / 2)) return;
      const votes = shownFaces.get(keyOf(x, y, z));
      // A cube in which no voxel shows is full.
      setCell(coarse, x, y, z, votes ? commonest(votes) : getCell(grid, x * factor, y * factor, z * factor));
    });
    await checkpoint();
  }
  return coarse;
}

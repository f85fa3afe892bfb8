import { createCheckpoint, type WorkOptions } from "../checkpoint.ts";
import type { VoxelGrid } from "../model.ts";
import { BRICK, brickOrigin, createGrid, getCell, setCell } from "./grid.ts";
import { SIDES } from "./sides.ts";

/** The commonest visible voxel of a cube, or 0 when it holds less than half a wall's worth. */
function summarise(grid: VoxelGrid, left: number, front: number, bottom: number, size: number): number {
  const values: number[] = [];
  const places: number[] = [];
  for (let z = bottom; z < bottom + size; z++) {
    for (let y = front; y < front + size; y++) {
      for (let x = left; x < left + size; x++) {
        const value = getCell(grid, x, y, z);
        if (!value) continue;
        values.push(value);
        places.push(x, y, z);
      }
    }
  }
  if (values.length < (size * size) / 2) return 0;
  if (values.every((value) => value === values[0])) return values[0];
  const votes = new Map<number, number>();
  let best = values[0];
  for (const [i, value] of values.entries()) {
    const [x, y, z] = [places[i * 3], places[i * 3 + 1], places[i * 3 + 2]];
    const open = SIDES.filter(({ normal }) => !getCell(grid, x + normal[0], y + normal[1], z + normal[2])).length;
    votes.set(value, (votes.get(value) ?? 0) + open);
    if (Number(votes.get(value)) > Number(votes.get(best))) best = value;
  }
  return best;
}

/** A coarser grid, whose cell n covers the cells from n × `factor`. Walls and floors one voxel thick are kept. */
export async function downsampleGrid(grid: VoxelGrid, factor: number, options: WorkOptions = {}): Promise<VoxelGrid> {
  const checkpoint = createCheckpoint(options);
  const coarse = createGrid(grid.palette);
  for (const key of grid.bricks.keys()) {
    const origin = brickOrigin(key);
    const [from, to] = [0, BRICK - 1].map((offset) => origin.map((start) => Math.floor((start + offset) / factor)));
    for (let z = from[2]; z <= to[2]; z++) {
      for (let y = from[1]; y <= to[1]; y++) {
        for (let x = from[0]; x <= to[0]; x++) {
          if (getCell(coarse, x, y, z)) continue;
          const value = summarise(grid, x * factor, y * factor, z * factor, factor);
          if (value) setCell(coarse, x, y, z, value);
        }
      }
    }
    await checkpoint();
  }
  return coarse;
}

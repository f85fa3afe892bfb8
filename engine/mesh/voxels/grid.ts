import type { Bounds, Vec3 } from "../../math/vector.ts";
import { checkLimit, LIMITS } from "../limits.ts";
import type { VoxelGrid, VoxelMaterial } from "../model.ts";
import { ModelError } from "../model-error.ts";

/** Cells along a brick's side. Within a brick, x varies fastest and z slowest. */
export const BRICK = 16;
export const BRICK_STRIDES = [1, BRICK, BRICK * BRICK];

const REACH = LIMITS.voxelReach;

export function createGrid(palette: VoxelMaterial[] = []): VoxelGrid {
  return { bricks: new Map(), palette };
}

export function copyGrid({ bricks, palette }: VoxelGrid): VoxelGrid {
  return { bricks: new Map([...bricks].map(([key, brick]) => [key, brick.slice()])), palette };
}

export function inReach(x: number, y: number, z: number): boolean {
  return x >= -REACH && x < REACH && y >= -REACH && y < REACH && z >= -REACH && z < REACH;
}

/** The key of the brick that holds a cell, or -1 out of reach. */
export function brickKey(x: number, y: number, z: number): number {
  return inReach(x, y, z) ? ((x + REACH) >> 4) | (((y + REACH) >> 4) << 10) | (((z + REACH) >> 4) << 20) : -1;
}

export function brickOrigin(key: number): Vec3 {
  return [(key & 1023) * BRICK - REACH, ((key >> 10) & 1023) * BRICK - REACH, (key >> 20) * BRICK - REACH];
}

export function placeInBrick(x: number, y: number, z: number): number {
  return (x & 15) | ((y & 15) << 4) | ((z & 15) << 8);
}

export function getCell({ bricks }: VoxelGrid, x: number, y: number, z: number): number {
  return bricks.get(brickKey(x, y, z))?.[placeInBrick(x, y, z)] ?? 0;
}

/** `name` is what the error calls the grid when the cell would take it over a limit. */
export function setCell({ bricks }: VoxelGrid, x: number, y: number, z: number, value: number, name = "voxels"): void {
  const key = brickKey(x, y, z);
  let brick = bricks.get(key);
  if (!brick) {
    if (value === 0) return;
    if (key < 0) {
      throw new ModelError(
        "too-large",
        name,
        `has a voxel at ${x}, ${y}, ${z}, and the limit is ${REACH} from the origin.`,
      );
    }
    checkLimit(name, bricks.size + 1, LIMITS.voxelBricks, "or more 16×16×16 blocks that hold voxels");
    brick = new Uint16Array(BRICK ** 3);
    bricks.set(key, brick);
  }
  brick[placeInBrick(x, y, z)] = value;
  if (value === 0 && !brick.some(Boolean)) bricks.delete(key);
}

export type CellVisitor = (x: number, y: number, z: number, value: number, placeInBrick: number) => void;

export function forEachInBrick(key: number, brick: Uint16Array, visit: CellVisitor): void {
  const [x, y, z] = brickOrigin(key);
  for (let i = 0; i < brick.length; i++)
    if (brick[i]) visit(x + (i & 15), y + ((i >> 4) & 15), z + (i >> 8), brick[i], i);
}

export function forEachCell(grid: VoxelGrid, visit: CellVisitor): void {
  for (const [key, brick] of grid.bricks) forEachInBrick(key, brick, visit);
}

/** On cell edges. Undefined for an empty grid. */
export function gridBounds(grid: VoxelGrid): Bounds | undefined {
  const min: Vec3 = [REACH, REACH, REACH];
  const max: Vec3 = [-REACH, -REACH, -REACH];
  for (const [key, brick] of grid.bricks) {
    if (brickOrigin(key).every((start, axis) => start >= min[axis] && start + BRICK <= max[axis])) continue;
    forEachInBrick(key, brick, (x, y, z) => {
      if (x < min[0]) min[0] = x;
      if (y < min[1]) min[1] = y;
      if (z < min[2]) min[2] = z;
      if (x >= max[0]) max[0] = x + 1;
      if (y >= max[1]) max[1] = y + 1;
      if (z >= max[2]) max[2] = z + 1;
    });
  }
  return min[0] < max[0] ? { min, max } : undefined;
}

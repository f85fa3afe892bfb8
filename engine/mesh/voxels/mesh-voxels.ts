import { createCheckpoint, type WorkOptions } from "../checkpoint.ts";
import { checkLimit, LIMITS } from "../limits.ts";
import type { VoxelGrid, VoxelRect } from "../model.ts";
import { gridBounds } from "./grid.ts";
import { type SurfaceOptions, VoxelSurface } from "./voxel-surface.ts";

/** The fewest rectangles that cover a grid's visible faces, whatever their colours. */
export async function meshVoxels(grid: VoxelGrid, options: WorkOptions & SurfaceOptions = {}): Promise<VoxelRect[]> {
  const checkpoint = createCheckpoint(options);
  const surface = new VoxelSurface(grid, gridBounds(grid)?.min ?? [0, 0, 0], options);
  await surface.scan(checkpoint);
  const rects: VoxelRect[] = [];
  for (const [, sheet] of surface.meshStale()) {
    for (const rect of sheet) rects.push(rect);
    checkLimit(options.name ?? "voxels", rects.length, LIMITS.voxelRects, "rectangles or more after merging");
    await checkpoint();
  }
  return rects;
}

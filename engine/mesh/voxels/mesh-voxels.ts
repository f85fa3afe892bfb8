import { createCheckpoint, type WorkOptions } from "../checkpoint.ts";
import { checkLimit, LIMITS } from "../limits.ts";
import type { VoxelGrid, VoxelRect } from "../model.ts";
import { fillPockets } from "./fill-pockets.ts";
import { gridBounds } from "./grid.ts";
import { type SurfaceOptions, VoxelSurface } from "./voxel-surface.ts";

export interface MeshVoxelsOptions extends WorkOptions, SurfaceOptions {
  /** Also meshes the walls of small sealed hollows, which nobody can see. */
  keepPockets?: boolean;
}

/** The fewest rectangles that cover a grid's visible faces, whatever their colours. */
export async function meshVoxels(grid: VoxelGrid, options: MeshVoxelsOptions = {}): Promise<VoxelRect[]> {
  const checkpoint = createCheckpoint(options);
  const solid = options.keepPockets ? grid : await fillPockets(grid, checkpoint);
  const surface = new VoxelSurface(solid, gridBounds(grid)?.min ?? [0, 0, 0], options);
  await surface.scan(checkpoint);
  const rects: VoxelRect[] = [];
  for (const [, plane] of surface.meshStale()) {
    for (const rect of plane) rects.push(rect);
    checkLimit(options.name ?? "voxels", rects.length, LIMITS.voxelRects, "rectangles or more after merging");
    await checkpoint();
  }
  return rects;
}

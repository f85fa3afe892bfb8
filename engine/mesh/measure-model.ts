import type { Bounds } from "../math/vector.ts";
import type { MeshModel, Model, VoxelGrid } from "./model.ts";
import { forEachCell, getCell, gridBounds } from "./voxels/grid.ts";

export interface MeshMeasures {
  /** After instancing and before any merging, those without area included. */
  triangles: number;
  /** In the file's own axes and units. Absent when there is nothing to draw. */
  bounds?: Bounds;
  surfaceArea: number;
  animationClips: number;
}

export interface VoxelMeasures {
  voxels: number;
  bounds?: Bounds;
  /** Cell faces with an empty neighbour. Glass counts as solid. */
  exposedFaces: number;
}

export function countTriangles({ parts }: MeshModel): number {
  return parts.reduce((sum, { indices }) => sum + indices.length / 3, 0);
}

function measureMesh({ parts, rig, origin = [0, 0, 0] }: MeshModel): MeshMeasures {
  const bounds: Bounds = { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
  let [triangles, surfaceArea] = [0, 0];
  for (const { positions: p, indices } of parts) {
    for (let i = 0; i < p.length; i++) {
      bounds.min[i % 3] = Math.min(bounds.min[i % 3], p[i] + origin[i % 3]);
      bounds.max[i % 3] = Math.max(bounds.max[i % 3], p[i] + origin[i % 3]);
    }
    for (let i = 0; i < indices.length; i += 3, triangles++) {
      const [a, b, c] = [indices[i] * 3, indices[i + 1] * 3, indices[i + 2] * 3];
      const wedge = (u: number, v: number) =>
        (p[b + u] - p[a + u]) * (p[c + v] - p[a + v]) - (p[b + v] - p[a + v]) * (p[c + u] - p[a + u]);
      surfaceArea += Math.hypot(wedge(1, 2), wedge(2, 0), wedge(0, 1)) / 2;
    }
  }
  return { triangles, ...(triangles > 0 && { bounds }), surfaceArea, animationClips: rig?.clips.length ?? 0 };
}

export function measureVoxels(grid: VoxelGrid): VoxelMeasures {
  let [voxels, touching] = [0, 0];
  forEachCell(grid, (x, y, z) => {
    voxels++;
    touching += Math.sign(getCell(grid, x + 1, y, z)) + Math.sign(getCell(grid, x, y + 1, z));
    touching += Math.sign(getCell(grid, x, y, z + 1));
  });
  return { voxels, bounds: gridBounds(grid), exposedFaces: 6 * voxels - 2 * touching };
}

export function measureModel(model: Model): MeshMeasures | VoxelMeasures {
  return model.kind === "mesh" ? measureMesh(model) : measureVoxels(model.grid);
}

import { areaVector, boundsOf, length } from "../../math/vector.ts";
import type { Checkpoint } from "../checkpoint.ts";
import type { VoxelRect } from "../model.ts";
import { summarizeColors } from "./color.ts";
import { linkEdges } from "./link-edges.ts";
import { NO_NEIGHBOR, type Polygon, type Surface, type Texels } from "./plan.ts";

/** One polygon for each rectangle of voxel faces. `cellSize` is above 1 for a grid that was made coarser. */
export async function rectSurface(rects: VoxelRect[], checkpoint: Checkpoint, cellSize = 1): Promise<Surface> {
  const vertices = new Float32Array(rects.length * 12);
  const pictures = new Map<number, Texels>();
  const polygons: Polygon[] = [];
  for (let index = 0; index < rects.length; index++) {
    if (index % 64 === 0) await checkpoint();
    const { corners, normal, width, height, texels, glow } = rects[index];
    for (let i = 0; i < 12; i++) vertices[index * 12 + i] = corners[Math.floor(i / 3)][i % 3] * cellSize;
    const picture = { width, height, data: texels, glow };
    const { mean, opaque, isUniform } = summarizeColors(picture, 0);
    if (!isUniform || glow?.some((value) => value !== glow[0])) pictures.set(index, picture);
    const area = length(areaVector(corners));
    polygons.push({
      outline: [index * 4, index * 4 + 1, index * 4 + 2, index * 4 + 3],
      neighbours: [NO_NEIGHBOR, NO_NEIGHBOR, NO_NEIGHBOR, NO_NEIGHBOR],
      corners: [0, 0, 0, 1, 1, 1, 1, 0],
      normal,
      area: area * cellSize ** 2,
      warp: 0,
      color: mean,
      glow: (glow?.[0] ?? 0) / 255,
      opaque,
      enclosed: false,
      finish: 0,
      part: 0,
      sources: [],
      strategy: "atlas",
      refusals: {},
    });
  }
  // Cell edges are whole numbers apart, so a unit tells them apart at any size.
  await linkEdges(polygons, vertices, 1, false, checkpoint);
  return {
    vertices,
    polygons,
    pictures,
    finishes: [{ name: "voxels", emissive: [0, 0, 0], unlit: false, doubleSided: false, pixelated: true }],
    bounds: boundsOf(vertices),
    up: "z",
    triangles: Math.round(polygons.reduce((sum, { area }) => sum + area, 0) * 2),
    times: {},
    warnings: [],
  };
}

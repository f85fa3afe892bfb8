import { vertexAt } from "../../math/vector.ts";
import { createMaterial } from "../material.ts";
import type { Material, MeshPart } from "../model.ts";
import { LINEAR, toByte } from "../pipeline/color.ts";
import { packAtlas } from "../pipeline/pack-atlas.ts";
import type { Surface } from "../pipeline/plan.ts";
import { solidTexels } from "../pipeline/strategy.ts";
import { Texture } from "../pipeline/texture.ts";
import type { TexturedModel } from "./batches.ts";

/** Keeps a sample on a polygon's very edge out of the next slice. */
const INSET_TEXELS = 0.01;

/** The convex polygons of voxel faces as triangles, with one image of what the light falls on and one of what glows. */
export function surfaceModel({ polygons, pictures, vertices, up, triangles, warnings }: Surface): TexturedModel {
  const texels = polygons.map((polygon, index) => pictures.get(index) ?? solidTexels(polygon));
  const { width, height, slices } = packAtlas(texels);
  const [albedo, emitted] = [0, 1].map(() => new Uint8Array(width * height * 4));
  const lists = [0, 1].map(() => ({ positions: [] as number[], uvs: [] as number[], indices: [] as number[] }));
  for (const [index, { outline, corners, opaque }] of polygons.entries()) {
    const [slice, { data, glow }] = [slices[index], texels[index]];
    for (let texel = 0; texel < slice.width * slice.height; texel++) {
      const to = ((slice.y + Math.floor(texel / slice.width)) * width + slice.x + (texel % slice.width)) * 4;
      const own = (glow?.[texel] ?? 0) / 255;
      for (let i = 0; i < 3; i++) {
        albedo[to + i] = toByte(LINEAR[data[texel * 4 + i]] * (1 - own));
        emitted[to + i] = toByte(LINEAR[data[texel * 4 + i]] * own);
      }
      albedo[to + 3] = data[texel * 4 + 3];
    }
    const { positions, uvs, indices } = lists[opaque ? 0 : 1];
    const first = positions.length / 3;
    const within = (share: number, side: number): number => INSET_TEXELS + share * (side - 2 * INSET_TEXELS);
    for (const [corner, vertex] of outline.entries()) {
      positions.push(...vertexAt(vertices, vertex));
      uvs.push((slice.x + within(corners[corner * 2], slice.width)) / width);
      uvs.push((slice.y + within(corners[corner * 2 + 1], slice.height)) / height);
      if (corner > 1) indices.push(first, first + corner - 1, first + corner);
    }
  }
  const texture = { image: 0, wrapU: "clamp", wrapV: "clamp", pixelated: true } as const;
  const emissiveMap: Material["emissiveMap"] = emitted.some(Boolean)
    ? { ...texture, image: 1, factor: [1, 1, 1] }
    : undefined;
  const parts = lists.map(
    ({ positions, uvs, indices }, material): MeshPart => ({
      ...{ names: [], material, positions: Float32Array.from(positions) },
      ...{ uvs: Float32Array.from(uvs), indices: Uint32Array.from(indices) },
    }),
  );
  const materials = (["opaque", "blend"] as const).map((alphaMode) =>
    createMaterial({ name: "voxels", texture, emissiveMap, alphaMode }),
  );
  return {
    triangles,
    model: { kind: "mesh", format: "generated", up, warnings, parts, materials, images: [] },
    textures: [albedo, emitted].map((data) => new Texture({ width, height, data }, false)),
  };
}

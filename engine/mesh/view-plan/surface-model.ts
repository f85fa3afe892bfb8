import type { Checkpoint } from "../checkpoint.ts";
import { createMaterial } from "../material.ts";
import type { Material, MeshPart, VoxelRect } from "../model.ts";
import { isOpaque, LINEAR, toByte } from "../pipeline/color.ts";
import { packAtlas } from "../pipeline/pack-atlas.ts";
import type { Slice } from "../pipeline/plan.ts";
import { Texture } from "../pipeline/texture.ts";
import type { TexturedModel } from "./batches.ts";

/** Keeps a sample on a rectangle's very edge out of the next slice. */
const INSET_TEXELS = 0.01;
/** Across and down its picture, for each corner of a rectangle. */
const CORNERS = [0, 0, 0, 1, 1, 1, 1, 0];

function isUniform({ texels, glow }: VoxelRect): boolean {
  for (let at = 4; at < texels.length; at++) if (texels[at] !== texels[at & 3]) return false;
  return !glow?.some((value) => value !== glow[0]);
}

function copyTexels({ texels, glow }: VoxelRect, slice: Slice, width: number, albedo: Uint8Array, emitted: Uint8Array) {
  for (let y = 0, texel = 0; y < slice.height; y++) {
    for (let x = 0, to = ((slice.y + y) * width + slice.x) * 4; x < slice.width; x++, texel++, to += 4) {
      for (let i = 0; i < 4; i++) albedo[to + i] = texels[texel * 4 + i];
      const own = glow ? glow[texel] / 255 : 0;
      for (let i = 0; i < 3 && own > 0; i++) {
        albedo[to + i] = toByte(LINEAR[texels[texel * 4 + i]] * (1 - own));
        emitted[to + i] = toByte(LINEAR[texels[texel * 4 + i]] * own);
      }
    }
  }
}

/** Rectangles of voxel faces as triangles, with one image of what the light falls on and one of what glows. */
export async function surfaceModel(
  rects: VoxelRect[],
  warnings: string[],
  checkpoint: Checkpoint,
): Promise<TexturedModel> {
  const { width, height, slices } = packAtlas(rects.map((rect) => (isUniform(rect) ? { width: 1, height: 1 } : rect)));
  const [albedo, emitted] = [0, 1].map(() => new Uint8Array(width * height * 4));
  const lists = [0, 1].map(() => ({ positions: [] as number[], uvs: [] as number[], indices: [] as number[] }));
  const within = (share: number, side: number): number => INSET_TEXELS + share * (side - 2 * INSET_TEXELS);
  for (let index = 0; index < rects.length; index++) {
    if (index % 256 === 0) await checkpoint();
    const rect = rects[index];
    const slice = slices[index];
    copyTexels(rect, slice, width, albedo, emitted);
    const { positions, uvs, indices } = lists[isOpaque({ data: rect.texels }) ? 0 : 1];
    const first = positions.length / 3;
    for (let corner = 0; corner < 4; corner++) {
      positions.push(...rect.corners[corner]);
      uvs.push((slice.x + within(CORNERS[corner * 2], slice.width)) / width);
      uvs.push((slice.y + within(CORNERS[corner * 2 + 1], slice.height)) / height);
    }
    indices.push(first, first + 1, first + 2, first, first + 2, first + 3);
  }
  const texture = { image: 0, wrapU: "clamp", wrapV: "clamp", pixelated: true } as const;
  const emissiveMap: Material["emissiveMap"] = rects.some(({ glow }) => glow?.some(Boolean))
    ? { ...texture, image: 1, factor: [1, 1, 1] }
    : undefined;
  const parts = lists.map(
    ({ positions, uvs, indices }, material): MeshPart => ({
      ...{ names: [], material, positions: new Float32Array(positions) },
      ...{ uvs: new Float32Array(uvs), indices: new Uint32Array(indices) },
    }),
  );
  const materials = (["opaque", "blend"] as const).map((alphaMode) =>
    createMaterial({ name: "voxels", texture, emissiveMap, alphaMode }),
  );
  return {
    model: { kind: "mesh", format: "generated", up: "z", warnings, parts, materials, images: [] },
    textures: [albedo, emitted].map((data) => new Texture({ width, height, data }, false)),
  };
}

import { type Matrix, normalMatrix } from "../../math/matrix.ts";
import { poseAt } from "../animation/poser.ts";
import type { Material, MeshModel, MeshPart, Rgba } from "../model.ts";
import { isWanted } from "../pipeline/normalize.ts";
import type { Texture } from "../pipeline/texture.ts";
import { DEFAULT_COLOR } from "../plan-options.ts";
import type { Instance } from "./view-request.ts";

/** A model with its images decoded. */
export interface TexturedModel {
  model: MeshModel;
  textures: (Texture | undefined)[];
  /** How many it stands for, where that is not how many it has. */
  triangles?: number;
  /** For each part, fewer triangles to draw in place of its own. */
  lod?: (Uint32Array | undefined)[];
}

/** One part of one instance, posed. */
export interface Batch extends Pick<MeshPart, "positions" | "normals" | "indices" | "uvs" | "mapUvs" | "colors"> {
  instance: number;
  part: number;
  material: Material;
  materialIndex: number;
  textures: TexturedModel["textures"];
  color: Rgba;
  alphaMode: Material["alphaMode"];
  isGlossy: boolean;
  matrix: Matrix;
  toWorld: Matrix;
  toWorldNormal: Matrix;
  /** The id of its first triangle among those of all batches, and that triangle's place in its own model, unless it is simplified. */
  firstId: number;
  firstSource: number | undefined;
}

export function batchesOf(instances: (Instance & TexturedModel)[]): Batch[] {
  const batches: Batch[] = [];
  let firstId = 0;
  for (const [instance, { model, textures, lod, matrix, toWorld, shading, settings, clip }] of instances.entries()) {
    const pose = clip && model.rig && poseAt(model.rig, clip.index, clip.seconds);
    const toWorldNormal = normalMatrix(toWorld);
    let sources = 0;
    for (const [part, { names, material: materialIndex, ...arrays }] of model.parts.entries()) {
      const { uvs, mapUvs, colors } = arrays;
      const indices = lod?.[part] ?? arrays.indices;
      const firstSource = lod?.[part] ? undefined : sources;
      sources += arrays.indices.length / 3;
      if (!isWanted(names, settings)) continue;
      let { positions, normals } = arrays;
      if (shading === "flat") normals = undefined;
      const binding = model.rig?.bindings[part];
      if (pose && binding) {
        positions = new Float32Array(positions.length);
        pose.deform(binding, positions);
        normals &&= new Float32Array(positions.length);
        if (normals) pose.turnNormals(binding, normals);
      }
      const material = model.materials[materialIndex];
      const isBare = !material.color && !colors && !(uvs && material.texture && textures[material.texture.image]);
      const color = material.color ?? (isBare ? (settings.defaultColor ?? DEFAULT_COLOR) : [1, 1, 1, 1]);
      // biome-ignore format: a field to a line would hide the loop
      batches.push({
        instance, part, material, materialIndex, textures, positions, normals, indices, uvs, mapUvs, colors, color,
        matrix, toWorld, toWorldNormal, firstId, firstSource, isGlossy: shading === "glossy",
        alphaMode: isBare && color[3] < 1 ? "blend" : material.alphaMode,
      });
      firstId += indices.length / 3;
    }
  }
  return batches;
}

/** The place of the batch that holds a triangle, by binary search. */
export function batchAt(batches: Batch[], id: number): number {
  let low = 0;
  let high = batches.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (batches[middle].firstId <= id) low = middle;
    else high = middle - 1;
  }
  return low;
}

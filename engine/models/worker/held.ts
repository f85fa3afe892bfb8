import type { Model } from "../../mesh/model.ts";
import type { Pixels, Surface } from "../../mesh/pipeline/plan.ts";
import type { RectsModel } from "../../mesh/pipeline/plan-model.ts";
import type { TexturedModel } from "../../mesh/view-plan/batches.ts";
import type { VoxelLods } from "../../mesh/voxels/mesh-within.ts";

/** A model stays in the worker, with what has been worked out for it, until it is released. */
export interface Held {
  model: Model | RectsModel;
  surfaces: Map<string, Surface>;
  images: Map<object, Promise<Pixels>>;
  /** What view plans are drawn from: one for triangles, and for voxels one for each level of detail. */
  textured: WeakMap<object, Promise<TexturedModel>>;
  /** By error. One that is still being made lacks some parts. */
  motionLods: Map<number, TexturedModel["lod"]>;
  voxelLods: VoxelLods;
}

export function holding(model: Model | RectsModel): Held {
  return {
    model,
    surfaces: new Map(),
    images: new Map(),
    textured: new WeakMap(),
    motionLods: new Map(),
    voxelLods: new Map(),
  };
}

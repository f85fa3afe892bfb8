import type { WorkOptions } from "./checkpoint.ts";
import type { EncodedImage, Rgba } from "./model.ts";
import type { Light } from "./pipeline/light.ts";
import type { NormalizeOptions } from "./pipeline/normalize.ts";
import type { Pixels, Refusals } from "./pipeline/plan.ts";

/** What decides a model's polygons. Plain data, so that it can be sent to a worker. */
export interface SurfaceSettings extends NormalizeOptions {
  /** `lossy` (the default) simplifies; `lossless` only merges what lies in one plane. */
  resolution?: "lossy" | "lossless";
  /** The most polygons. */
  budget?: number;
  /** The colour of a model that has none. */
  defaultColor?: Rgba;
  /** Texels along the model's longest side, at most. */
  textureSize?: number;
  /** Strategies that may not be used, each with the reason. */
  unavailable?: Refusals;
}

export interface PlanOptions extends SurfaceSettings, WorkOptions {
  /** What messages call the model. */
  name?: string;
  /** In the model's axes. The atlas is left unlit without one. */
  light?: Light | null;
  /** True on a page's main thread, where no step may take long. */
  sharesThread?: boolean;
  /** Without it, textures are left out. */
  decodeImage?: (image: EncodedImage) => Pixels | Promise<Pixels>;
}

export const BUDGETS = {
  lossy: 2400,
  /** Of a view plan, where every polygon shows; and of one for a moving scene, which is written many times a second. */
  view: 1200,
  moving: 72,
  /** Halving a voxel model's resolution changes it more than simplifying changes a mesh. */
  lossyVoxels: 6000,
  /** More elements than this would stall any page, so even `lossless` stops here. */
  most: 50_000,
};

export const DEFAULT_COLOR: Rgba = [0.6, 0.6, 0.6, 1];
export const DEFAULT_TEXTURE_SIZE = 384;

export function budgetOf({ resolution, budget }: SurfaceSettings, lossy: number): number {
  return Math.min(BUDGETS.most, budget ?? (resolution === "lossless" ? BUDGETS.most : lossy));
}

export function overBudgetWarning({ resolution, budget }: SurfaceSettings): string[] {
  if (resolution !== "lossless" || (budget ?? Infinity) < BUDGETS.most) return [];
  return [`It was simplified although it is lossless: the limit is ${BUDGETS.most.toLocaleString("en-US")} polygons.`];
}

import { createCheckpoint } from "../checkpoint.ts";
import type { Model, VoxelModel, VoxelRect } from "../model.ts";
import { overBudgetWarning, type PlanOptions } from "../plan-options.ts";
import { gridBounds } from "../voxels/grid.ts";
import { meshWithinBudget, type VoxelLods } from "../voxels/mesh-within.ts";
import { lightSurface } from "./light-surface.ts";
import { meshSurface } from "./mesh-surface.ts";
import { type Plan, type Surface, timed } from "./plan.ts";
import { rectSurface } from "./rect-surface.ts";
import { chooseStrategies } from "./strategy.ts";

/** Voxel faces that are meshed already, such as one piece of a grid that is being edited. */
export interface RectsModel {
  kind: "rects";
  rects: VoxelRect[];
}

async function voxelSurface(
  { grid, warnings }: VoxelModel,
  options: PlanOptions,
  levels?: VoxelLods,
): Promise<Surface> {
  const times: Plan["times"] = {};
  const { rects, factor, faces } = await timed(times, "voxels", () => meshWithinBudget(grid, options, levels));
  const surface = await timed(times, "paint", () => rectSurface(rects, createCheckpoint(options), factor));
  return {
    ...surface,
    bounds: gridBounds(grid) ?? surface.bounds,
    triangles: faces * 2,
    times,
    warnings: [...warnings, ...(factor > 1 ? overBudgetWarning(options) : [])],
  };
}

/** Everything in a plan that does not depend on the light. */
export async function planSurface(
  model: Model | RectsModel,
  options: PlanOptions = {},
  levels?: VoxelLods,
): Promise<Surface> {
  const surface = await (model.kind === "mesh"
    ? meshSurface(model, options)
    : model.kind === "voxels"
      ? voxelSurface(model, options, levels)
      : rectSurface(model.rects, createCheckpoint(options)));
  return timed(surface.times, "strategies", () => chooseStrategies(surface, options.unavailable));
}

export function planLight(surface: Surface, options: PlanOptions = {}): Promise<Plan> {
  const times = { ...surface.times };
  return timed(times, "light", () =>
    lightSurface({ ...surface, times }, options.light ?? null, createCheckpoint(options)),
  );
}

/** Decides the polygons that draw a model, the strategy of each, and the atlas. */
export async function planModel(model: Model | RectsModel, options: PlanOptions = {}): Promise<Plan> {
  return planLight(await planSurface(model, options), options);
}

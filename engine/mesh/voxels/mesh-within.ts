import type { VoxelGrid, VoxelRect } from "../model.ts";
import { BUDGETS, budgetOf, type SurfaceSettings } from "../plan-options.ts";
import { downsampleGrid } from "./downsample.ts";
import { type MeshVoxelsOptions, meshVoxels } from "./mesh-voxels.ts";

export interface BudgetedVoxels {
  /** What was meshed: the grid that was given, or a coarser one. */
  grid: VoxelGrid;
  rects: VoxelRect[];
  /** The given grid's cells along one of `grid`'s. */
  factor: number;
  /** The visible faces of the given grid. */
  faces: number;
}

/** The levels of one unchanging grid that have been meshed so far, so that another budget need not start afresh. */
export type VoxelLods = Map<string, Pick<BudgetedVoxels, "grid" | "rects" | "faces">>;

/** One cell has six faces, however coarse the grid. */
const MIN_BUDGET = 48;

const areaOf = ({ corners: [a, , c] }: VoxelRect) => a.reduce((area, at, i) => area * (Math.abs(c[i] - at) || 1), 1);

export function voxelBudgetOf(settings: SurfaceSettings): number {
  return Math.max(MIN_BUDGET, budgetOf(settings, BUDGETS.lossyVoxels));
}

/** Meshes a grid, at a lower resolution if that is the only way to keep to the polygon budget. */
export async function meshWithinBudget(
  whole: VoxelGrid,
  given: SurfaceSettings & MeshVoxelsOptions,
  levels: VoxelLods = new Map(),
): Promise<BudgetedVoxels> {
  const options = { ...given, keepPockets: given.resolution === "lossless" };
  const budget = voxelBudgetOf(options);
  async function levelAt(factor: number) {
    const key = `${factor} ${options.keepPockets}`;
    const known = levels.get(key);
    if (known) return known;
    const grid = factor === 1 ? whole : await downsampleGrid(whole, factor, options);
    const rects = await meshVoxels(grid, options);
    const level = { grid, rects, faces: rects.reduce((sum, rect) => sum + areaOf(rect), 0) };
    levels.set(key, level);
    return level;
  }
  let factor = 1;
  const finest = await levelAt(factor);
  let { grid, rects } = finest;
  while (rects.length > budget) {
    factor = Math.max(factor + 1, Math.floor(factor * Math.sqrt(rects.length / budget)));
    ({ grid, rects } = await levelAt(factor));
  }
  return { grid, rects, factor, faces: finest.faces };
}

/** The rectangles in the cells of the grid that was given. */
export function enlarge(rects: VoxelRect[], factor: number): VoxelRect[] {
  const enlarged = ({ corners }: VoxelRect) =>
    corners.map((corner) => corner.map((value) => value * factor)) as VoxelRect["corners"];
  return factor === 1 ? rects : rects.map((rect) => ({ ...rect, corners: enlarged(rect) }));
}

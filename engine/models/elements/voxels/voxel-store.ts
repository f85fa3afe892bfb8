import { Signal } from "../../../core/signal.ts";
import type { Vec3 } from "../../../math/vector.ts";
import type { VoxelGrid } from "../../../mesh/model.ts";
import { linearToSrgb } from "../../../mesh/srgb.ts";
import { createGrid } from "../../../mesh/voxels/grid.ts";
import type { ColorParser, Voxel } from "../../../mesh/voxels/voxel-look.ts";
import { VoxelWorld } from "../../../mesh/voxels/voxel-world.ts";
import { parseColor } from "../../scene/parse-color.ts";

const parseCssColor: ColorParser = (text) =>
  parseColor(text)?.map((value, channel) => Math.round(255 * (channel < 3 ? linearToSrgb(value) : value)));

/** One element's voxels. They belong to the element, so they outlast its leaving the page. */
export class VoxelStore {
  readonly edited = new Signal<[cell: Vec3]>();
  readonly replaced = new Signal();
  world = this.#watch(createGrid());
  /** Whether the voxels are just as a file gave them. */
  isFile = false;
  /** Whether script has changed them since markup last gave them. */
  isScripted = false;
  /** The `src` or `voxels` attribute that was last taken in. */
  markup: string | undefined;

  replace(grid: VoxelGrid, by: "script" | "attribute" | "file"): void {
    this.world = this.#watch(grid);
    this.isFile = by === "file";
    this.isScripted = by === "script";
    this.replaced.emit();
  }

  #watch(grid: VoxelGrid): VoxelWorld {
    const world = new VoxelWorld(grid, parseCssColor);
    world.onEdit = (x, y, z) => {
      this.isFile = false;
      this.isScripted = true;
      this.edited.emit([x, y, z]);
    };
    return world;
  }
}

const stores = new WeakMap<Element, VoxelStore>();

export function storeOf(element: Element): VoxelStore {
  const store = stores.get(element) ?? new VoxelStore();
  stores.set(element, store);
  return store;
}

export function gridOf(voxels: Iterable<Voxel>): VoxelGrid {
  if (typeof voxels !== "object" || !(Symbol.iterator in voxels)) {
    throw new TypeError("voxels must be an array of { x, y, z, color }.");
  }
  return VoxelWorld.from(voxels, parseCssColor).grid;
}

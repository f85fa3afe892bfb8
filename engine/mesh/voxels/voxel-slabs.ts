import type { Checkpoint } from "../checkpoint.ts";
import type { VoxelGrid, VoxelRect } from "../model.ts";
import { getCell, setCell } from "./grid.ts";
import { type SurfaceOptions, VoxelSurface } from "./voxel-surface.ts";

/** Planes to a slab. Each slab is planned and has an atlas of its own: thinner ones make edits cheaper, and all else dearer. */
const THICKNESS = 2;
/** Beyond this many on an axis, slabs are shared by planes that lie far apart. */
const SLABS_PER_AXIS = 32;

/** A surface that can be edited, in slabs of parallel planes. Unlike cubes of cells, slabs cut no rectangle in two. */
export class VoxelSlabs {
  /** How many rectangles there are in all. */
  count = 0;
  readonly #surface: VoxelSurface;
  #slabs = new Map<string, Map<number, VoxelRect[]>>();
  #slabOfSheet = new Map<number, string>();

  /** It takes the grid for its own. */
  constructor(
    private readonly grid: VoxelGrid,
    options?: SurfaceOptions,
  ) {
    // One sheet then spans the coordinates that most scenes use.
    this.#surface = new VoxelSurface(grid, [-128, -128, -128], options);
  }

  /** Every slab, by name, or nothing if that would be over `maxRects`. */
  async build(checkpoint: Checkpoint, maxRects = Infinity): Promise<Map<string, VoxelRect[]> | undefined> {
    await this.#surface.scan(checkpoint);
    for (const [plane, rects] of this.#surface.meshStale()) {
      this.#file(plane, rects);
      if (this.count > maxRects) return undefined;
      await checkpoint();
    }
    return this.#gather(this.#slabs.keys());
  }

  set(x: number, y: number, z: number, value: number): void {
    const before = getCell(this.grid, x, y, z);
    if (before === value) return;
    setCell(this.grid, x, y, z, value);
    this.#surface.refile(x, y, z, before);
  }

  /** The slabs that the edits since the last call have changed. */
  update(): Map<string, VoxelRect[]> {
    return this.#gather([...this.#surface.meshStale()].flatMap(([plane, rects]) => this.#file(plane, rects) ?? []));
  }

  #gather(names: Iterable<string>): Map<string, VoxelRect[]> {
    return new Map([...new Set(names)].map((name) => [name, [...(this.#slabs.get(name)?.values() ?? [])].flat()]));
  }

  #file(plane: number, rects: VoxelRect[]): string | undefined {
    const name = rects.length > 0 ? slabOf(rects[0]) : this.#slabOfSheet.get(plane);
    if (name === undefined) return undefined;
    const slab = this.#slabs.get(name) ?? new Map<number, VoxelRect[]>();
    this.count += rects.length - (slab.get(plane)?.length ?? 0);
    this.#slabs.set(name, slab.set(plane, rects));
    this.#slabOfSheet.set(plane, name);
    return name;
  }
}

function slabOf({ normal, corners }: VoxelRect): string {
  const axis = normal.findIndex(Boolean);
  return `${"xyz"[axis]}${Math.floor(corners[0][axis] / THICKNESS) & (SLABS_PER_AXIS - 1)}`;
}

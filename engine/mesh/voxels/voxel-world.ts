import { LIMITS } from "../limits.ts";
import type { VoxelGrid, VoxelMaterial } from "../model.ts";
import { createGrid, forEachCell, getCell, inReach, setCell } from "./grid.ts";
import { type ColorParser, parseHexColor, toLook, toMaterial, type Voxel, type VoxelLook } from "./voxel-look.ts";

const keyOf = ({ color, finish, strength, texture }: VoxelMaterial) =>
  `${color} ${finish} ${strength} ${texture ?? ""}`;

function checkPosition(x: number, y: number, z: number): void {
  if (Number.isInteger(x) && Number.isInteger(y) && Number.isInteger(z) && inReach(x, y, z)) return;
  const range = `from ${-LIMITS.voxelReach} to ${LIMITS.voxelReach - 1}`;
  throw new RangeError(
    `x, y and z must be whole numbers ${range}, not ${[x, y, z].map((n) => JSON.stringify(n) ?? "undefined").join(", ")}.`,
  );
}

/** Voxels that can be edited. A call with a bad argument throws and changes nothing. */
export class VoxelWorld {
  /** Called after a cell that held the value `before` has changed. */
  onEdit: ((x: number, y: number, z: number, before: number) => void) | undefined;
  #values = new Map<string, number>();
  /** Palette entries that no cell uses any more. */
  #spare: number[] = [];

  constructor(
    readonly grid: VoxelGrid = createGrid(),
    /** For colours that are not hexadecimal. */
    private readonly parseColor: ColorParser = parseHexColor,
  ) {
    for (const [place, material] of grid.palette.entries()) this.#values.set(keyOf(material), place + 1);
  }

  /** Where two share a position, the later one wins. */
  static from(voxels: Iterable<Voxel>, parseColor?: ColorParser): VoxelWorld {
    const world = new VoxelWorld(createGrid(), parseColor);
    const plainValues = new Map<string | undefined, number>();
    let index = 0;
    for (const voxel of voxels) {
      try {
        const { x, y, z, color } = voxel;
        checkPosition(x, y, z);
        const isPlain = !voxel.finish && !voxel.texture && voxel.strength === undefined;
        const value = (isPlain && plainValues.get(color)) || world.#valueOf(voxel, false);
        if (isPlain) plainValues.set(color, value);
        setCell(world.grid, x, y, z, value);
        index++;
      } catch (error) {
        throw Object.assign(error as Error, { message: `Voxel ${index}: ${(error as Error).message}` });
      }
    }
    return world;
  }

  get(x: number, y: number, z: number): Voxel | undefined {
    const value = [x, y, z].every(Number.isInteger) ? getCell(this.grid, x, y, z) : 0;
    return value ? { x, y, z, ...toLook(this.grid.palette[value - 1]) } : undefined;
  }

  set(x: number, y: number, z: number, look: string | VoxelLook = {}): void {
    checkPosition(x, y, z);
    this.#write(x, y, z, this.#valueOf(typeof look === "string" ? { color: look } : look, true));
  }

  /** Whether there was a voxel to remove. */
  unset(x: number, y: number, z: number): boolean {
    checkPosition(x, y, z);
    return this.#write(x, y, z, 0);
  }

  list(): Voxel[] {
    const looks = this.grid.palette.map(toLook);
    const voxels: Voxel[] = [];
    forEachCell(this.grid, (x, y, z, value) => voxels.push({ x, y, z, ...looks[value - 1] }));
    return voxels;
  }

  #write(x: number, y: number, z: number, value: number): boolean {
    const before = getCell(this.grid, x, y, z);
    if (before === value) return false;
    setCell(this.grid, x, y, z, value);
    this.onEdit?.(x, y, z, before);
    return true;
  }

  #valueOf(look: VoxelLook, mayReuse: boolean): number {
    const material = toMaterial(look, this.parseColor);
    const { palette } = this.grid;
    const known = this.#values.get(keyOf(material));
    if (known) return known;
    const isFull = palette.length >= LIMITS.voxelMaterials;
    if (isFull && mayReuse && this.#spare.length === 0) this.#findSpare();
    const value = isFull ? this.#spare.pop() : palette.length + 1;
    if (!value) throw new RangeError(`Voxels can have at most ${LIMITS.voxelMaterials} different looks at one time.`);
    palette[value - 1] = material;
    this.#values.set(keyOf(material), value);
    return value;
  }

  /** A scene that keeps changing its colours would otherwise fill the palette. */
  #findSpare(): void {
    const used = new Uint8Array(this.grid.palette.length + 1);
    for (const brick of this.grid.bricks.values()) for (const value of brick) used[value] = 1;
    for (const [key, value] of this.#values) {
      if (used[value]) continue;
      this.#values.delete(key);
      this.#spare.push(value);
    }
  }
}

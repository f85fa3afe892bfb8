import type { Vec3 } from "../../engine/math/index.ts";
import { parseHexColor } from "../../engine/mesh/index.ts";
import { voxChunk, voxFile, voxShape } from "./write-vox.ts";

/** A colour, several to scatter, or a choice for each cell, where undefined leaves it alone. */
export type Paint = string | string[] | ((x: number, y: number, z: number) => Paint | undefined);

/** From 0 to 1, and always the same for a cell. */
export function scatter(x: number, y: number, z: number): number {
  const mixed = Math.imul(x, 73_856_093) ^ Math.imul(y, 19_349_663) ^ Math.imul(z, 83_492_791);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d) >>> 8) / 2 ** 24;
}

export class VoxelCanvas {
  #cells = new Map<string, { at: Vec3; color: string }>();

  /** Both corners are included. */
  fill(from: Vec3, to: Vec3, paint: Paint): void {
    for (let z = from[2]; z <= to[2]; z++) {
      for (let y = from[1]; y <= to[1]; y++) for (let x = from[0]; x <= to[0]; x++) this.#paint([x, y, z], paint);
    }
  }

  /** A box `reach` cells to each side of a column. */
  column([x, y]: number[], reach: number, bottom: number, top: number, paint: Paint): void {
    this.fill([x - reach, y - reach, bottom], [x + reach, y + reach, top], paint);
  }

  /** `materials` gives MagicaVoxel's properties by colour. */
  toVox(materials: Record<string, Record<string, string>>): Uint8Array {
    const cells = [...this.#cells.values()];
    const colors = [...new Set(cells.map(({ color }) => color))];
    const min = [0, 1, 2].map((axis) => cells.reduce((least, { at }) => Math.min(least, at[axis]), Infinity));
    const rows = cells.map(({ at, color }) => [
      ...at.map((value, axis) => value - min[axis]),
      colors.indexOf(color) + 1,
    ]);
    const size = [0, 1, 2].map((axis) => rows.reduce((most, row) => Math.max(most, row[axis] + 1), 0));
    const palette = new Uint8Array(1024);
    for (const [i, color] of colors.entries()) palette.set(parseHexColor(color) ?? [], i * 4);
    const finishes = colors.flatMap((color, i) =>
      materials[color] ? [voxChunk("MATL", i + 1, materials[color])] : [],
    );
    return voxFile(voxShape(size, rows), voxChunk("RGBA", palette), ...finishes);
  }

  #paint(at: Vec3, paint: Paint | undefined): void {
    if (typeof paint === "function") this.#paint(at, paint(...at));
    else if (Array.isArray(paint)) this.#paint(at, paint[Math.floor(scatter(...at) * paint.length)]);
    else if (paint) this.#cells.set(`${at}`, { at, color: paint });
  }
}

// Ray traversal of a voxel grid by 3D DDA.
import type { Bounds, Vec3 } from "../../../math/vector.ts";
import type { Checkpoint } from "../../checkpoint.ts";
import type { Rgb, VoxelGrid } from "../../model.ts";
import { srgbToLinear } from "../../srgb.ts";
import { forEachInBrick, getCell } from "../grid.ts";

const [OPAQUE, GLASS, OUTSIDE] = [1, 2, 3];

/** Walks rays through a dense copy of a grid. A ray's results stay in the fields, so casting allocates nothing. */
export class RayCaster {
  /** What glass on the way let through. */
  readonly tint: Rgb = [1, 1, 1];
  /** Names the face that was hit, as `faceKey` does. */
  hit = -1;
  #cells: Uint8Array;
  #min: Vec3;
  #strideY: number;
  #strideZ: number;
  #filters: Rgb[];

  /** The cells that a caster for these bounds holds: two more layers all round, the outer of which ends every ray. */
  static volume({ min, max }: Bounds): number {
    return max.reduce((product, end, axis) => product * (end - min[axis] + 4), 1);
  }

  constructor(
    private readonly grid: VoxelGrid,
    bounds: Bounds,
  ) {
    this.#min = bounds.min.map((start) => start - 2) as Vec3;
    const [width, depth, height] = bounds.max.map((end, axis) => end + 2 - this.#min[axis]);
    this.#strideY = width;
    this.#strideZ = width * depth;
    this.#cells = new Uint8Array(RayCaster.volume(bounds)).fill(OUTSIDE);
    for (let z = 1; z < height - 1; z++) {
      for (let row = z * depth + 1; row < (z + 1) * depth - 1; row++)
        this.#cells.fill(0, row * width + 1, (row + 1) * width - 1);
    }
    this.#filters = grid.palette.map(
      ({ color, strength }) => color.map((value) => strength * (0.35 + 0.65 * srgbToLinear(value / 255))) as Rgb,
    );
  }

  async fill(checkpoint: Checkpoint): Promise<void> {
    for (const [key, brick] of this.grid.bricks) {
      forEachInBrick(key, brick, (x, y, z, value) => {
        this.#cells[this.#place(x, y, z)] = this.grid.palette[value - 1].finish === "glass" ? GLASS : OPAQUE;
      });
      await checkpoint();
    }
  }

  faceKey([x, y, z]: Vec3, side: number): number {
    return this.#place(x, y, z) * 6 + side;
  }

  /** Whether an opaque voxel lies within `reach` lengths of the direction. The start is within a cell of the grid. */
  cast(from: Vec3, dx: number, dy: number, dz: number, reach = Infinity): boolean {
    const cells = this.#cells;
    const x = Math.floor(from[0]);
    const y = Math.floor(from[1]);
    const z = Math.floor(from[2]);
    const spanX = 1 / Math.max(1e-12, Math.abs(dx));
    const spanY = 1 / Math.max(1e-12, Math.abs(dy));
    const spanZ = 1 / Math.max(1e-12, Math.abs(dz));
    const stepX = dx < 0 ? -1 : 1;
    const stepY = dy < 0 ? -this.#strideY : this.#strideY;
    const stepZ = dz < 0 ? -this.#strideZ : this.#strideZ;
    let nextX = (dx < 0 ? from[0] - x : x + 1 - from[0]) * spanX;
    let nextY = (dy < 0 ? from[1] - y : y + 1 - from[1]) * spanY;
    let nextZ = (dz < 0 ? from[2] - z : z + 1 - from[2]) * spanZ;
    let place = this.#place(x, y, z);
    let previous = 0;
    this.tint[0] = this.tint[1] = this.tint[2] = 1;
    for (let side = 0; ; ) {
      const cell = cells[place];
      if (cell !== previous) {
        if (cell === OUTSIDE) return false;
        if (cell === OPAQUE) {
          this.hit = place * 6 + side;
          return true;
        }
        if (cell === GLASS) this.#filter(place);
        previous = cell;
      }
      if (nextX < nextY && nextX < nextZ) {
        if (nextX > reach) return false;
        place += stepX;
        nextX += spanX;
        side = dx < 0 ? 0 : 1;
      } else if (nextY < nextZ) {
        if (nextY > reach) return false;
        place += stepY;
        nextY += spanY;
        side = dy < 0 ? 2 : 3;
      } else {
        if (nextZ > reach) return false;
        place += stepZ;
        nextZ += spanZ;
        side = dz < 0 ? 4 : 5;
      }
    }
  }

  #place(x: number, y: number, z: number): number {
    return x - this.#min[0] + (y - this.#min[1]) * this.#strideY + (z - this.#min[2]) * this.#strideZ;
  }

  #filter(place: number): void {
    const x = (place % this.#strideY) + this.#min[0];
    const y = Math.floor((place % this.#strideZ) / this.#strideY) + this.#min[1];
    const z = Math.floor(place / this.#strideZ) + this.#min[2];
    const filter = this.#filters[getCell(this.grid, x, y, z) - 1];
    for (let i = 0; i < 3; i++) this.tint[i] *= filter[i];
  }
}

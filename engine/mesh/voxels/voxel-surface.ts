import type { Vec3 } from "../../math/vector.ts";
import type { Checkpoint } from "../checkpoint.ts";
import { checkLimit, LIMITS } from "../limits.ts";
import type { VoxelGrid, VoxelRect } from "../model.ts";
import { BRICK, BRICK_STRIDES, brickKey, brickOrigin, getCell } from "./grid.ts";
import { paintRect } from "./paint-rect.ts";
import { partition } from "./partition.ts";
import { layerAlong, SIDES } from "./sides.ts";
import { TEXELS_PER_TEXTURED_CELL, type VoxelTexture } from "./voxel-texture.ts";

export interface SurfaceOptions {
  /** What an error calls the grid. */
  name?: string;
  /** Decoded pictures for the palette's texture URLs. A voxel whose picture is not here has its plain colour. */
  textures?: ReadonlyMap<string, VoxelTexture>;
}

/** The faces of one kind in one square of one plane. Only these can merge. */
interface Sector {
  side: number;
  depth: number;
  /** u, v and the cell's value for each face. */
  faces: number[];
}

/** Bounds a rectangle's picture, and the work of an edit. */
const SHEET_TEXELS = 256;
/** Up to this, a scene's atlas has room for fine highlights on metal and glass. */
const FEW_FACES = 20_000;
const [GLASS, TEXTURED] = [1, 2];

/** A grid's visible faces, filed by sheet, so that an edit meshes only the few sheets that touch its cell. */
export class VoxelSurface {
  #sectors = new Map<number, Sector>();
  #stale = new Set<number>();
  #faces = 0;

  constructor(
    private readonly grid: VoxelGrid,
    /** A point at which sheets begin. */
    private readonly origin: Vec3,
    private readonly options: SurfaceOptions = {},
  ) {}

  /** Files every face of the grid. */
  async scan(checkpoint: Checkpoint): Promise<void> {
    for (const [key, brick] of this.grid.bricks) {
      this.#scanBrick(key, brick);
      checkLimit(this.options.name ?? "voxels", this.#faces, LIMITS.voxelFaces, "visible faces or more");
      await checkpoint();
    }
  }

  /** To be called when a cell that held `before` has changed. */
  refile(x: number, y: number, z: number, before: number): void {
    const after = getCell(this.grid, x, y, z);
    for (const [side, { normal }] of SIDES.entries()) {
      const next: Vec3 = [x + normal[0], y + normal[1], z + normal[2]];
      const neighbor = getCell(this.grid, ...next);
      if (this.#shows(before, neighbor)) this.#remove(side, x, y, z, before);
      if (this.#shows(after, neighbor)) this.#add(side, x, y, z, after);
      const [showed, shows] = [this.#shows(neighbor, before), this.#shows(neighbor, after)];
      if (showed && !shows) this.#remove(side ^ 1, ...next, neighbor);
      if (shows && !showed) this.#add(side ^ 1, ...next, neighbor);
    }
  }

  /** Meshes each sheet that has changed since it was last meshed. One that has gone has no rectangles. */
  *meshStale(): Generator<[sector: number, rects: VoxelRect[]]> {
    for (const key of this.#stale) {
      this.#stale.delete(key);
      const sector = this.#sectors.get(key);
      if (!sector?.faces.length) this.#sectors.delete(key);
      yield [key, sector?.faces.length ? this.#mesh(sector) : []];
    }
  }

  #isGlass(value: number): boolean {
    return this.grid.palette[value - 1].finish === "glass";
  }

  #shows(value: number, neighbor: number): boolean {
    return value !== 0 && (neighbor === 0 || (neighbor !== value && this.#isGlass(neighbor) && !this.#isGlass(value)));
  }

  #scanBrick(key: number, brick: Uint16Array): void {
    const [x, y, z] = brickOrigin(key);
    for (const [side, { axis, normal }] of SIDES.entries()) {
      const beyond = this.grid.bricks.get(
        brickKey(x + normal[0] * BRICK, y + normal[1] * BRICK, z + normal[2] * BRICK),
      );
      const step = BRICK_STRIDES[axis] * normal[axis];
      const lastLayer = normal[axis] > 0 ? BRICK - 1 : 0;
      for (let i = 0; i < brick.length; i++) {
        if (brick[i] === 0) continue;
        const neighbor =
          ((i >> (4 * axis)) & 15) === lastLayer ? (beyond?.[i - step * (BRICK - 1)] ?? 0) : brick[i + step];
        if (this.#shows(brick[i], neighbor)) this.#add(side, x + (i & 15), y + ((i >> 4) & 15), z + (i >> 8), brick[i]);
      }
    }
  }

  /** The sheet for a face, marked as stale. */
  #sectorFor(side: number, x: number, y: number, z: number, value: number): Sector {
    const { axis, normal } = SIDES[side];
    const { texture } = this.grid.palette[value - 1];
    const kind = (this.#isGlass(value) ? GLASS : 0) | (texture && this.options.textures?.has(texture) ? TEXTURED : 0);
    const cells = kind & TEXTURED ? SHEET_TEXELS / TEXELS_PER_TEXTURED_CELL : SHEET_TEXELS;
    const across = Math.floor((axis === 0 ? y - this.origin[1] : x - this.origin[0]) / cells) & 1023;
    const up = Math.floor((axis === 2 ? y - this.origin[1] : z - this.origin[2]) / cells) & 1023;
    const depth = layerAlong(normal, x, y, z) + 1;
    const key = (across * 1024 + up) * 2 ** 20 + (((depth + LIMITS.voxelReach) << 5) | (side << 2) | kind);
    let sector = this.#sectors.get(key);
    if (!sector) {
      sector = { side, depth, faces: [] };
      this.#sectors.set(key, sector);
    }
    this.#stale.add(key);
    return sector;
  }

  #add(side: number, x: number, y: number, z: number, value: number): void {
    const { right, down } = SIDES[side];
    this.#sectorFor(side, x, y, z, value).faces.push(layerAlong(right, x, y, z), layerAlong(down, x, y, z), value);
    this.#faces++;
  }

  #remove(side: number, x: number, y: number, z: number, value: number): void {
    const { faces } = this.#sectorFor(side, x, y, z, value);
    const [u, v] = [layerAlong(SIDES[side].right, x, y, z), layerAlong(SIDES[side].down, x, y, z)];
    let at = faces.length - 3;
    while (at > 0 && (faces[at] !== u || faces[at + 1] !== v)) at -= 3;
    faces.copyWithin(at, faces.length - 3).length -= 3;
    this.#faces--;
  }

  #mesh({ side, depth, faces }: Sector): VoxelRect[] {
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let i = 0; i < faces.length; i += 3) {
      left = Math.min(left, faces[i] - 1);
      right = Math.max(right, faces[i] + 2);
      top = Math.min(top, faces[i + 1] - 1);
      bottom = Math.max(bottom, faces[i + 1] + 2);
    }
    const stride = right - left;
    const cells = new Uint16Array(stride * (bottom - top));
    for (let i = 0; i < faces.length; i += 3) cells[(faces[i + 1] - top) * stride + faces[i] - left] = faces[i + 2];
    const sheenScale = this.#faces <= FEW_FACES ? 4 : this.#faces <= 4 * FEW_FACES ? 2 : 1;
    return partition({ cells, stride }).map(({ place, width, height }) => {
      const materialAt = (column: number, row: number) => this.grid.palette[cells[place + row * stride + column] - 1];
      const [u, v] = [left + (place % stride), top + Math.floor(place / stride)];
      return paintRect(
        { side: SIDES[side], u, v, depth, width, height, materialAt },
        sheenScale,
        this.options.textures,
      );
    });
  }
}

import { checkLimit, LIMITS } from "../limits.ts";
import type { VoxelGrid } from "../model.ts";
import { causeOf, ModelError } from "../model-error.ts";
import { createGrid, forEachCell, setCell } from "./grid.ts";
import { parseHexColor, toLook, toMaterial, type VoxelLook } from "./voxel-look.ts";

const FORMAT = "cssvr-voxels";
const VERSION = 1;
const RUN_SIZE = 5;

interface StoredVoxels {
  format: typeof FORMAT;
  version: typeof VERSION;
  palette: VoxelLook[];
  /** x, y, z, a length along x and a place in the palette, for each run of equal voxels. */
  runs: number[];
}

/** JSON that is the same for the same voxels, in whatever order they were set. */
export function serializeVoxels({ bricks, palette }: VoxelGrid): string {
  const stored: StoredVoxels = { format: FORMAT, version: VERSION, palette: [], runs: [] };
  const { runs } = stored;
  const places = new Map<number, number>();
  forEachCell({ bricks: new Map([...bricks].sort(([a], [b]) => a - b)), palette }, (x, y, z, value) => {
    const place = places.get(value) ?? stored.palette.push(toLook(palette[value - 1])) - 1;
    places.set(value, place);
    const at = runs.length - RUN_SIZE;
    if (runs[at] + runs[at + 3] === x && runs[at + 1] === y && runs[at + 2] === z && runs[at + 4] === place)
      runs[at + 3]++;
    else runs.push(x, y, z, 1, place);
  });
  return JSON.stringify(stored);
}

/** Throws a `ModelError` that calls the text `name`. */
export function deserializeVoxels(text: string, name = "voxels"): VoxelGrid {
  try {
    const { format, version, palette, runs }: StoredVoxels = JSON.parse(text) ?? {};
    if (format !== FORMAT) throw new ModelError("unknown-format", name, `is not in the ${FORMAT} format.`);
    if (version !== VERSION)
      throw new ModelError("unsupported", name, `is version ${version}, and only ${VERSION} can be read.`);
    if (!Array.isArray(palette) || !Array.isArray(runs)) throw new Error("it lacks its palette or its runs");
    if (runs.length % RUN_SIZE || !runs.every(Number.isInteger))
      throw new Error("its runs are not fives of whole numbers");
    checkLimit(name, palette.length, LIMITS.voxelMaterials, "palette entries");
    const count = runs.reduce((sum, value, i) => (i % RUN_SIZE === 3 ? sum + Math.abs(value) : sum), 0);
    checkLimit(name, count, LIMITS.voxels, "voxels");

    const grid = createGrid(palette.map((look) => toMaterial(look, parseHexColor)));
    for (let at = 0; at < runs.length; at += RUN_SIZE) {
      const [x, y, z, length, place] = runs.slice(at, at + RUN_SIZE);
      if (length < 1 || !palette[place]) throw new Error(`run ${at / RUN_SIZE} has a bad length or palette entry`);
      for (let i = 0; i < length; i++) setCell(grid, x + i, y, z, place + 1, name);
    }
    return grid;
  } catch (error) {
    throw error instanceof ModelError ? error : new ModelError("malformed", name, `is damaged: ${causeOf(error)}.`);
  }
}

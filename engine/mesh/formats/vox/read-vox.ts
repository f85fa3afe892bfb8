import { LIMITS } from "../../limits.ts";
import type { VoxelModel } from "../../model.ts";
import { createGrid, setCell } from "../../voxels/grid.ts";
import type { Reading } from "../reading.ts";
import { readChunks } from "./vox-chunks.ts";
import { readPalette } from "./vox-palette.ts";
import { listInstances } from "./vox-scene.ts";

const BYTES_PER_SLICE = 4 * 16_384;

export async function readVox(bytes: Uint8Array, reading: Reading): Promise<VoxelModel> {
  const file = await readChunks(bytes, reading);
  const instances = listInstances(file, reading);
  const count = instances.reduce((sum, { shape }) => sum + shape.cells.length / 4, 0);
  reading.limit(count, LIMITS.voxels, "voxels");

  const grid = createGrid(readPalette(file));
  for (const { shape, matrix: m } of instances) {
    const { cells } = shape;
    for (let at = 0; at < cells.length; at += 4) {
      if (at % BYTES_PER_SLICE === 0) await reading.checkpoint();
      if (cells[at + 3] === 0) continue;
      const x = cells[at] + 0.5;
      const y = cells[at + 1] + 0.5;
      const z = cells[at + 2] + 0.5;
      const worldX = Math.floor(m[0] * x + m[4] * y + m[8] * z + m[12]);
      const worldY = Math.floor(m[1] * x + m[5] * y + m[9] * z + m[13]);
      const worldZ = Math.floor(m[2] * x + m[6] * y + m[10] * z + m[14]);
      setCell(grid, worldX, worldY, worldZ, cells[at + 3], reading.name);
    }
  }
  return { kind: "voxels", format: "vox", up: "z", warnings: reading.warnings, grid };
}

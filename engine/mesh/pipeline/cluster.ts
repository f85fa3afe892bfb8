// Simplification by vertex clustering (Rossignac and Borrel).
import type { Checkpoint } from "../checkpoint.ts";
import type { Soup } from "./normalize.ts";
import { findFirstEqual } from "./weld.ts";

const MAX_ROUNDS = 8;

async function snap(soup: Soup, cells: number, checkpoint: Checkpoint): Promise<Soup> {
  const { positions, indices, bounds, extent } = soup;
  const cellKey = (vertex: number, key: Int32Array): void => {
    for (let axis = 0; axis < 3; axis++)
      key[axis] = ((positions[vertex * 3 + axis] - bounds.min[axis]) / extent) * cells;
  };
  const leader = await findFirstEqual(positions.length / 3, 3, cellKey, checkpoint);
  const kept: number[] = [];
  for (let corner = 0; corner < indices.length; corner += 3) {
    if (corner % 24576 === 0) await checkpoint();
    const [a, b, c] = [leader[indices[corner]], leader[indices[corner + 1]], leader[indices[corner + 2]]];
    if (a !== b && b !== c && c !== a) kept.push(corner);
  }
  const cornersOf = (from: Uint32Array) =>
    Uint32Array.from({ length: kept.length * 3 }, (_, i) => from[kept[Math.floor(i / 3)] + (i % 3)]);
  return {
    ...soup,
    indices: cornersOf(indices).map((vertex) => leader[vertex]),
    paintIndices: cornersOf(soup.paintIndices ?? indices),
    sources: Uint32Array.from(kept, (corner) => soup.sources[corner / 3]),
  };
}

/**
 * Snaps vertices to a grid until at most `target` triangles are left. Rougher than collapsing edges, but it can pause,
 * needs no WebAssembly, and works on any heap of triangles.
 */
export async function cluster(soup: Soup, target: number, checkpoint: Checkpoint): Promise<Soup> {
  let result = soup;
  let cells = Math.sqrt(target) * 1.5;
  for (let round = 0; result.sources.length > target && round < MAX_ROUNDS; round++) {
    result = await snap(soup, cells, checkpoint);
    cells *= Math.min(0.9, Math.sqrt(target / result.sources.length));
  }
  return result;
}

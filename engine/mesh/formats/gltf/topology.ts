import type { GLTF } from "@gltf-transform/core";
import type { Reading } from "../reading.ts";
import type { GltfFile } from "./gltf-file.ts";

export const TRIANGLES = 4;
const STRIP = 5;
const FAN = 6;

function trianglesIn(corners: number, mode: number): number {
  if (mode === TRIANGLES) return Math.floor(corners / 3);
  return mode === STRIP || mode === FAN ? Math.max(0, corners - 2) : 0;
}

/** From the JSON alone, so that a model over the limit is refused before any of its data is fetched. */
export function countTriangles({ attributes, indices, mode = TRIANGLES }: GLTF.IMeshPrimitive, file: GltfFile): number {
  if (attributes.POSITION === undefined) return 0;
  const source = indices ?? attributes.POSITION;
  return trianglesIn(file.size(file.get("accessors", source).count, `the count of accessors[${source}]`), mode);
}

export function triangleList(stored: ArrayLike<number> | undefined, vertexCount: number, mode: number): Uint32Array {
  const list = new Uint32Array(trianglesIn(stored?.length ?? vertexCount, mode) * 3);
  for (let i = 0; i < list.length; i++) {
    const triangle = Math.floor(i / 3);
    const corner = i % 3;
    let place = i;
    if (mode === FAN) place = corner && triangle + corner;
    if (mode === STRIP) place = triangle + (triangle % 2 && corner ? 3 - corner : corner);
    list[i] = stored ? stored[place] : place;
  }
  return list;
}

/** Numbers the used vertices afresh in `indices`, and gives their old numbers. Primitives often share one big list. */
export async function compactVertices(indices: Uint32Array, vertexCount: number, name: string, reading: Reading) {
  let [low, high] = [vertexCount, 0];
  for (const index of indices) {
    if (index >= vertexCount) reading.fail(`${name} uses vertex ${index}, and there are ${vertexCount}.`);
    low = Math.min(low, index);
    high = Math.max(high, index);
  }
  const places = new Uint32Array(Math.max(0, high - low + 1));
  await reading.checkpoint();
  for (const index of indices) places[index - low] = 1;
  const used: number[] = [];
  for (let i = 0; i < places.length; i++) if (places[i]) places[i] = used.push(low + i) - 1;
  await reading.checkpoint();
  for (let i = 0; i < indices.length; i++) indices[i] = places[indices[i] - low];
  return used;
}

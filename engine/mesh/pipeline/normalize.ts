import type { Bounds } from "../../math/vector.ts";
import { boundsOf, sizeOf } from "../../math/vector.ts";
import type { Checkpoint } from "../checkpoint.ts";
import type { MeshModel } from "../model.ts";
import { findFirstEqual } from "./weld.ts";

/** A model's triangles in one list. Vertices that are alike in every way are one vertex. */
export interface Soup {
  positions: Float32Array;
  uvs?: Float32Array;
  colors?: Float32Array;
  /** For each vertex, the model's part. */
  partOf: Uint32Array;
  /** For each part, its first vertex. */
  partStarts: number[];
  /** For each vertex, the first one at the same place. */
  welded: Uint32Array;
  indices: Uint32Array;
  /** For each triangle, its place among the model's. */
  sources: Uint32Array;
  /** Where to read each corner's paint, when simplifying has made that differ from `indices`. */
  paintIndices?: Uint32Array;
  bounds: Bounds;
  /** The longest side of the bounds. */
  extent: number;
}

export interface NormalizeOptions {
  /** Names of the only objects to draw. */
  includeObjects?: string[];
  excludeObjects?: string[];
  /** Keeps parts and their vertices apart, because a clip will move them. */
  animated?: boolean;
}

/** Places closer than the extent over this are one place. */
const WELD_STEPS = 2 ** 18;

export function isWanted(names: string[], { includeObjects, excludeObjects }: NormalizeOptions): boolean {
  const isNamed = (list?: string[]) => names.some((name) => list?.includes(name));
  return (!includeObjects?.length || isNamed(includeObjects)) && !isNamed(excludeObjects);
}

function gather(model: MeshModel, options: NormalizeOptions) {
  const wanted = model.parts.map(({ names }) => isWanted(names, options));
  const parts = model.parts.filter((_, part) => wanted[part]);
  const count = parts.reduce((sum, { positions }) => sum + positions.length / 3, 0);
  const corners = parts.reduce((sum, { indices }) => sum + indices.length, 0);
  const soup = {
    positions: new Float32Array(count * 3),
    uvs: parts.some((part) => part.uvs) ? new Float32Array(count * 2) : undefined,
    colors: parts.some((part) => part.colors) ? new Float32Array(count * 4).fill(1) : undefined,
    partOf: new Uint32Array(count),
    partStarts: [] as number[],
    indices: new Uint32Array(corners),
    sources: new Uint32Array(corners / 3),
  };
  let [vertex, corner, source] = [0, 0, 0];
  for (const [index, part] of model.parts.entries()) {
    soup.partStarts.push(vertex);
    if (wanted[index]) {
      soup.positions.set(part.positions, vertex * 3);
      if (part.uvs) soup.uvs?.set(part.uvs, vertex * 2);
      if (part.colors) soup.colors?.set(part.colors, vertex * 4);
      soup.partOf.fill(index, vertex, vertex + part.positions.length / 3);
      for (let i = 0; i < part.indices.length; i++) soup.indices[corner + i] = vertex + part.indices[i];
      for (let i = 0; i < part.indices.length / 3; i++) soup.sources[corner / 3 + i] = source + i;
      vertex += part.positions.length / 3;
      corner += part.indices.length;
    }
    source += part.indices.length / 3;
  }
  return soup;
}

export async function normalizeMesh(
  model: MeshModel,
  options: NormalizeOptions,
  checkpoint: Checkpoint,
): Promise<Soup> {
  const soup = gather(model, options);
  const { positions, uvs, colors, partOf, indices, sources } = soup;
  await checkpoint();
  const bounds = boundsOf(positions);
  const extent = Math.max(...sizeOf(bounds)) || 1;
  const ownerOf = model.parts.map(({ material }, part) => (options.animated ? part : material));
  const targets = model.rig?.bindings.map((binding) => (options.animated ? binding.targets : []));

  const placeKey = (vertex: number, key: Int32Array): void => {
    for (let axis = 0; axis < 3; axis++) {
      key[axis] = Math.round(((positions[vertex * 3 + axis] - bounds.min[axis]) / extent) * WELD_STEPS);
    }
    const part = partOf[vertex];
    key[3] = options.animated ? part : 0;
    // Closed lips share their places until a morph parts them.
    const at = (vertex - soup.partStarts[part]) * 3;
    for (const target of targets?.[part] ?? []) {
      for (let axis = 0; axis < 3; axis++) key[3] = key[3] * 31 + Math.round((target[at + axis] / extent) * 1024);
    }
  };
  const welded = await findFirstEqual(partOf.length, 4, placeKey, checkpoint);
  const paintKey = (vertex: number, key: Int32Array): void => {
    key[0] = welded[vertex];
    key[1] = ownerOf[partOf[vertex]];
    if (uvs) for (let i = 0; i < 2; i++) key[2 + i] = Math.round(uvs[vertex * 2 + i] * 16384);
    if (colors) for (let i = 0; i < 4; i++) key[4 + i] = Math.round(colors[vertex * 4 + i] * 1024);
  };
  const alike = await findFirstEqual(partOf.length, colors ? 8 : 4, paintKey, checkpoint);
  for (let i = 0; i < positions.length; i++) positions[i] = positions[welded[Math.floor(i / 3)] * 3 + (i % 3)];

  let kept = 0;
  for (let triangle = 0; triangle < sources.length; triangle++) {
    if (triangle % 8192 === 0) await checkpoint();
    const [a, b, c] = [indices[triangle * 3], indices[triangle * 3 + 1], indices[triangle * 3 + 2]];
    if (welded[a] === welded[b] || welded[b] === welded[c] || welded[c] === welded[a]) continue;
    indices[kept * 3] = alike[a];
    indices[kept * 3 + 1] = alike[b];
    indices[kept * 3 + 2] = alike[c];
    sources[kept++] = sources[triangle];
  }
  const triangles = { indices: indices.subarray(0, kept * 3), sources: sources.subarray(0, kept) };
  return { ...soup, ...triangles, welded, bounds, extent };
}

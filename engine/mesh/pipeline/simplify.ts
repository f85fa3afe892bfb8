// A level of detail (LOD) by edge collapse with quadric error metrics, through meshoptimizer.
import type { Checkpoint } from "../checkpoint.ts";
import { webAssemblyRuns } from "../web-assembly.ts";
import { cluster } from "./cluster.ts";
import type { Soup } from "./normalize.ts";

export interface SimplifyGoal {
  /** Simplifies at least as far as this many triangles. */
  triangles: number;
  /** And goes on while the surface strays by less than this share of the model's extent. */
  freeError: number;
  /** Collapsing edges cannot pause, so more triangles than this are clustered first. */
  longestStep: number;
}

/** Beyond this error, blurring seams and dropping small parts harms less than keeping them. */
const SEAM_KEEPING_ERROR = 0.02;
const UV_WEIGHT = 0.2;
const COLOR_WEIGHT = 0.3;

export async function loadSimplifier() {
  if (!(await webAssemblyRuns())) return undefined;
  const { MeshoptSimplifier } = await import("meshoptimizer/simplifier");
  await MeshoptSimplifier.ready;
  return MeshoptSimplifier;
}

function attributesOf({ uvs, colors, partOf }: Soup): { values: Float32Array; weights: number[] } {
  const weights = [...(uvs ? [UV_WEIGHT, UV_WEIGHT] : []), ...(colors ? Array(3).fill(COLOR_WEIGHT) : [])];
  const values = new Float32Array(partOf.length * weights.length);
  for (let vertex = 0, at = 0; vertex < partOf.length; vertex++) {
    if (uvs) for (let i = 0; i < 2; i++) values[at++] = uvs[vertex * 2 + i];
    if (colors) for (let i = 0; i < 3; i++) values[at++] = colors[vertex * 4 + i];
  }
  return { values, weights };
}

/** For each vertex, a number that it shares with all that are joined to it without a seam in their paint. */
function islandsOf({ indices, partOf }: Soup): Uint32Array {
  const parent = partOf.map((_, vertex) => vertex);
  const root = (start: number): number => {
    let vertex = start;
    while (parent[vertex] !== vertex) vertex = parent[vertex] = parent[parent[vertex]];
    return vertex;
  };
  for (let corner = 0; corner < indices.length; corner++) {
    parent[root(indices[corner])] = root(indices[corner - (corner % 3)]);
  }
  return parent.map((_, vertex) => root(vertex));
}

/** Gives new triangles their paint and their nearest source. Paint never spans two islands, which would smear it. */
function withTriangles(soup: Soup, indices: Uint32Array): Soup {
  const island = islandsOf(soup);
  const paintOf = soup.partOf.map((_, vertex) => vertex);
  const around = new Map<number, number[]>();
  for (const vertex of indices) around.set(vertex, []);
  soup.indices.forEach((vertex, corner) => {
    around.get(vertex)?.push(Math.floor(corner / 3));
    if (soup.paintIndices) paintOf[vertex] = soup.paintIndices[corner];
  });
  const paintIndices = new Uint32Array(indices.length);
  const sources = new Uint32Array(indices.length / 3);
  for (let corner = 0; corner < indices.length; corner += 3) {
    const a = indices[corner];
    const b = indices[corner + 1];
    const c = indices[corner + 2];
    const lead = island[b] === island[c] ? b : a;
    for (let at = corner; at < corner + 3; at++)
      paintIndices[at] = paintOf[island[indices[at]] === island[lead] ? indices[at] : lead];
    let nearest = 0;
    let most = 0;
    for (const old of around.get(lead) ?? []) {
      let shared = 0;
      for (let at = old * 3; at < old * 3 + 3; at++)
        if (soup.indices[at] === a || soup.indices[at] === b || soup.indices[at] === c) shared++;
      if (shared <= most) continue;
      nearest = old;
      most = shared;
    }
    sources[corner / 3] = soup.sources[nearest];
  }
  return { ...soup, indices, paintIndices, sources };
}

/** Fewer triangles over the same vertices, so that a rig still moves them. */
export async function simplify(whole: Soup, goal: SimplifyGoal, checkpoint: Checkpoint): Promise<Soup> {
  const simplifier = await loadSimplifier();
  if (!simplifier) return cluster(whole, goal.triangles, checkpoint);
  const soup = await cluster(whole, Math.max(goal.longestStep, goal.triangles), checkpoint);
  const { values, weights } = attributesOf(soup);
  const collapse = async (from: Uint32Array, triangles: number, error: number, loosely = false) => {
    await checkpoint();
    const flags = loosely ? (["Sparse", "Permissive", "Prune"] as const) : (["Sparse"] as const);
    const target = Math.min(from.length, Math.floor(triangles) * 3);
    return simplifier.simplifyWithAttributes(
      from,
      soup.positions,
      3,
      values,
      weights.length,
      weights,
      null,
      target,
      error,
      [...flags],
    )[0];
  };
  const fits = (indices: Uint32Array) => indices.length <= goal.triangles * 3;
  let indices = goal.freeError > 0 ? await collapse(soup.indices, 0, goal.freeError) : soup.indices;
  if (!fits(indices)) indices = await collapse(soup.indices, goal.triangles, SEAM_KEEPING_ERROR);
  if (!fits(indices)) indices = await collapse(indices, goal.triangles, 0.1, true);
  // Pruning can take a whole heap of equally small parts at once.
  if (indices.length === 0) return cluster(soup, goal.triangles, checkpoint);
  await checkpoint();
  return cluster(
    indices.length === soup.indices.length ? soup : withTriangles(soup, indices),
    goal.triangles,
    checkpoint,
  );
}

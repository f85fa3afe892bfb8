// Merges nearly coplanar triangles into polygons by region growing over a half-edge table.
import type { Vec3 } from "../../math/vector.ts";
import { areaVector, dot, length, normalize, subtract, vertexAt } from "../../math/vector.ts";
import type { Checkpoint } from "../checkpoint.ts";
import type { Soup } from "./normalize.ts";

/** Triangles that make one simple polygon. */
export interface Region {
  triangles: number[];
  /** The soup's corners whose edges bound it, in order. */
  border: number[];
}

export interface Faces {
  regions: Region[];
  /** For each corner, the corner whose edge runs the other way along its own, or -1. */
  twins: Int32Array;
}

export interface MergeRules {
  /** Radians between the normals of two triangles. */
  angle: number;
  /** From a corner to the region's plane. */
  distance: number;
  /** Only triangles with the same key merge. */
  keyOf(triangle: number): string;
}

/** Keeps the clip path short, and the work on each outline bounded. */
const MAX_BORDER = 256;

const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);

function pairEdges({ indices, welded }: Soup): Int32Array {
  const twins = new Int32Array(indices.length).fill(-1);
  const waiting = new Map<number, number[]>();
  for (let corner = 0; corner < indices.length; corner++) {
    const from = welded[indices[corner]];
    const to = welded[indices[nextCorner(corner)]];
    const twin = waiting.get(to * welded.length + from)?.pop();
    if (twin !== undefined) {
      twins[corner] = twin;
      twins[twin] = corner;
      continue;
    }
    const others = waiting.get(from * welded.length + to);
    if (others) others.push(corner);
    else waiting.set(from * welded.length + to, [corner]);
  }
  return twins;
}

/** Grows regions from the largest triangles outward, never closing one around a hole. */
export async function mergeFaces(soup: Soup, rules: MergeRules, checkpoint: Checkpoint): Promise<Faces> {
  const placeOf = (corner: number): number => soup.welded[soup.indices[corner]];
  const pointOf = (corner: number): Vec3 => vertexAt(soup.positions, soup.indices[corner]);
  const twins = pairEdges(soup);
  const [normals, areas, keys]: [Vec3[], number[], string[]] = [[], [], []];
  for (let triangle = 0; triangle < soup.sources.length; triangle++) {
    if (triangle % 256 === 0) await checkpoint();
    const vector = areaVector([pointOf(triangle * 3), pointOf(triangle * 3 + 1), pointOf(triangle * 3 + 2)]);
    normals.push(normalize(vector));
    areas.push(length(vector));
    keys.push(rules.keyOf(triangle));
  }
  const minCosine = Math.cos(rules.angle);
  const isSliver = (triangle: number): boolean => areas[triangle] < (soup.extent * 1e-5) ** 2;
  const taken = new Uint8Array(areas.length);

  function grow(seed: number): Region {
    const triangles = [seed];
    const border = [seed * 3, seed * 3 + 1, seed * 3 + 2];
    const places = new Set(border.map(placeOf));
    const origin = pointOf(seed * 3);
    const queue = [...border];
    taken[seed] = 1;
    for (const edge of queue) {
      const twin = twins[edge];
      const triangle = Math.floor(twin / 3);
      if (twin < 0 || taken[triangle] || keys[triangle] !== keys[seed]) continue;
      if (!isSliver(triangle) && dot(normals[triangle], normals[seed]) < minCosine) continue;
      const [first, second] = [nextCorner(twin), nextCorner(nextCorner(twin))];
      if (Math.abs(dot(subtract(pointOf(second), origin), normals[seed])) > rules.distance) continue;
      const at = border.indexOf(edge);
      const [before, after] = [(at || border.length) - 1, (at + 1) % border.length];
      if (!places.has(placeOf(second)) && border.length < MAX_BORDER) {
        border.splice(at, 1, first, second);
        places.add(placeOf(second));
        queue.push(first, second);
      } else if (border.length > 3 && (twins[first] === border[before] || twins[second] === border[after])) {
        // It fills a notch, so two edges give way to one.
        const [gone, added] = twins[first] === border[before] ? [before, second] : [after, first];
        border[at] = added;
        border.splice(gone, 1);
        queue.push(added);
      } else continue;
      taken[triangle] = 1;
      triangles.push(triangle);
    }
    return { triangles, border };
  }

  const regions: Region[] = [];
  for (const seed of [...areas.keys()].sort((a, b) => areas[b] - areas[a])) {
    if (regions.length % 64 === 0) await checkpoint();
    if (!taken[seed] && !isSliver(seed)) regions.push(grow(seed));
  }
  // In the model's order, which decides between polygons that lie in one plane.
  return { regions: regions.sort((a, b) => a.triangles[0] - b.triangles[0]), twins };
}

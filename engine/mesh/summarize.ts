import { type Bounds, boundsOf, sizeOf } from "../math/vector.ts";
import type { MeshPart, Model } from "./model.ts";
import { isWanted, type NormalizeOptions } from "./pipeline/normalize.ts";
import { gridBounds } from "./voxels/grid.ts";

/** What is known of some triangles before they are planned. */
export interface Summary {
  bounds: Bounds;
  /** Infinite for voxels, whose faces take too long to count. */
  triangles: number;
  /** Whether the corners of any triangle have different normals. */
  isCurved: boolean;
  isTextured: boolean;
  /** Whether it is voxels, so many across that each is only a few pixels. */
  isFineGrid: boolean;
}

export type PartSummary = Summary & Pick<MeshPart, "names">;

const COARSE_CELLS = 48;
/** The cosine of 2°. */
const SAME_NORMAL = 0.9994;

function isCurved({ normals: n, indices }: MeshPart): boolean {
  if (!n) return false;
  const dot = (a: number, b: number): number => n[a] * n[b] + n[a + 1] * n[b + 1] + n[a + 2] * n[b + 2];
  const differs = (a: number, b: number): boolean => dot(a, b) < SAME_NORMAL * Math.sqrt(dot(a, a) * dot(b, b));
  for (let corner = 0; corner < indices.length; corner += 3) {
    const first = indices[corner] * 3;
    if (differs(first, indices[corner + 1] * 3) || differs(first, indices[corner + 2] * 3)) return true;
  }
  return false;
}

/** Nothing for a coarse grid of voxels, which one plan for all sides always suits. */
export function summarizeParts(model: Model): PartSummary[] | undefined {
  if (model.kind === "voxels") {
    const bounds = gridBounds(model.grid);
    if (!bounds || Math.max(...sizeOf(bounds)) <= COARSE_CELLS) return undefined;
    return [
      {
        names: [],
        bounds,
        triangles: Infinity,
        isCurved: false,
        isTextured: false,
        isFineGrid: true,
      },
    ];
  }
  return model.parts.map((part) => ({
    names: part.names,
    bounds: boundsOf(part.positions),
    triangles: part.indices.length / 3,
    isCurved: isCurved(part),
    isTextured: !!part.uvs,
    isFineGrid: false,
  }));
}

/** Of the parts that are drawn. */
export function summarize(all: PartSummary[], options: NormalizeOptions): Summary {
  const parts = all.filter(
    ({ names, triangles, isFineGrid }) => isFineGrid || (triangles > 0 && isWanted(names, options)),
  );
  return {
    bounds: boundsOf(parts.flatMap(({ bounds }) => [...bounds.min, ...bounds.max])),
    triangles: parts.reduce((sum, { triangles }) => sum + triangles, 0),
    isCurved: parts.some((part) => part.isCurved),
    isTextured: parts.some((part) => part.isTextured),
    isFineGrid: parts.some((part) => part.isFineGrid),
  };
}

import { type Bounds, boundsOf, dot, normalize, sizeOf, vertexAt } from "../math/vector.ts";
import { measureVoxels } from "./measure-model.ts";
import type { MeshPart, Model } from "./model.ts";
import { isWanted, type NormalizeOptions } from "./pipeline/normalize.ts";
import { gridBounds } from "./voxels/grid.ts";

/** What is known of some triangles before they are planned. */
export interface Summary {
  bounds: Bounds;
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

function isCurved({ normals, indices }: MeshPart): boolean {
  for (let corner = 0; normals && corner < indices.length; corner += 3) {
    const [a, b, c] = [0, 1, 2].map((i) => normalize(vertexAt(normals, indices[corner + i])));
    if (Math.min(dot(a, b), dot(a, c)) < SAME_NORMAL * dot(a, a)) return true;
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
        triangles: measureVoxels(model.grid).exposedFaces * 2,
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

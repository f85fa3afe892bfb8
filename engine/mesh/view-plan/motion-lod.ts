// A level of detail (LOD) for a dense model in motion: edge collapse to an error that is below a pixel, over the same
// vertices, so that a rig still moves them.
import { determinant, multiply } from "../../math/matrix.ts";
import { boundsOf, sizeOf } from "../../math/vector.ts";
import type { Checkpoint } from "../checkpoint.ts";
import { countTriangles } from "../measure-model.ts";
import type { MeshModel, MeshPart } from "../model.ts";
import { loadSimplifier } from "../pipeline/simplify.ts";
import type { EyeRequest, Instance } from "./view-request.ts";

const DENSE_TRIANGLES = 40_000;
const FEWEST_IN_PART = 200;
const MOST_PIXELS = 0.6;
/** By how much each attribute may change, where the surface may stray by its whole error. */
const SLACK = { normals: 0.03, uvs: 1 / 400, colors: 0.08 };

/** In the model's units, and a power of two, so that few levels are ever made. Nothing for a model that needs none. */
export function motionErrorOf(
  model: MeshModel,
  { matrix }: Instance,
  { camera, pixelRatio }: EyeRequest,
): number | undefined {
  if (countTriangles(model) < DENSE_TRIANGLES) return undefined;
  const pixelsPerUnit = Math.cbrt(Math.abs(determinant(multiply(camera, matrix)))) * pixelRatio;
  return 2 ** Math.floor(Math.log2(MOST_PIXELS / pixelsPerUnit));
}

function attributesOf(part: MeshPart, error: number): { values: Float32Array; weights: number[] } {
  const count = part.positions.length / 3;
  const present = (["normals", "uvs", "colors"] as const).flatMap((name) => {
    const array = part[name];
    // Normals have whatever length the file's transforms left them with.
    const unit = name === "normals" && array ? Math.hypot(array[0], array[1], array[2]) || 1 : 1;
    return array ? { array, size: array.length / count, unit, weight: error / SLACK[name] } : [];
  });
  const weights = present.flatMap(({ size, weight }) => Array<number>(size).fill(weight));
  const values = new Float32Array(count * weights.length);
  let offset = 0;
  for (const { array, size, unit } of present) {
    for (let at = 0; at < array.length; at++)
      values[Math.floor(at / size) * weights.length + offset + (at % size)] = array[at] / unit;
    offset += size;
  }
  return { values, weights };
}

/** Fills `lod` with each part's triangles at that error, the largest part first. It can be drawn from meanwhile. */
export async function fillMotionLod(
  lod: (Uint32Array | undefined)[],
  { parts }: MeshModel,
  error: number,
  checkpoint: Checkpoint,
): Promise<void> {
  const simplifier = await loadSimplifier();
  for (const [index, part] of [...parts.entries()].sort(([, a], [, b]) => b.indices.length - a.indices.length)) {
    if (!simplifier || part.indices.length < FEWEST_IN_PART * 3) return;
    await checkpoint();
    const share = Math.min(0.02, error / Math.max(...sizeOf(boundsOf(part.positions))));
    const { values, weights } = attributesOf(part, share);
    [lod[index]] = simplifier.simplifyWithAttributes(
      part.indices,
      part.positions,
      3,
      values,
      weights.length,
      weights,
      null,
      0,
      share,
    );
  }
}

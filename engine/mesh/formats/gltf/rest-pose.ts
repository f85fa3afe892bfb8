import { determinant } from "../../../math/matrix.ts";
import type { Pose } from "../../animation/pose.ts";
import type { MeshPart, PartBinding } from "../../model.ts";
import type { GltfFile } from "./gltf-file.ts";

const VERTICES_PER_SLICE = 16_384;

/** A part's vertices in model space, and its triangles, turned over where a mirroring transform would invert them. */
export async function restPose(
  binding: PartBinding,
  indices: Uint32Array,
  pose: Pose,
  file: GltfFile,
): Promise<Pick<MeshPart, "positions" | "normals" | "indices">> {
  file.reserve(binding.positions.byteLength * ((binding.normals ? 2 : 1) + binding.targets.length));
  const positions = new Float32Array(binding.positions.length);
  const count = positions.length / 3;
  for (let from = 0; from < count; from += VERTICES_PER_SLICE) {
    const to = Math.min(count, from + VERTICES_PER_SLICE);
    pose.deform(binding, positions, from, to);
    if (!positions.subarray(from * 3, to * 3).every(Number.isFinite)) {
      file.reading.fail("has a transform that takes vertices beyond the range of numbers.");
    }
    await file.reading.checkpoint();
  }
  const normals = binding.normals && new Float32Array(positions.length);
  if (normals) pose.turnNormals(binding, normals);
  const mirrored = determinant(pose.matrixOf(binding)) < 0;
  return { positions, normals, indices: mirrored ? indices.map((_, i) => indices[i + [0, 1, -1][i % 3]]) : indices };
}

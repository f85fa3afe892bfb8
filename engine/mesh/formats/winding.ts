import type { Checkpoint } from "../checkpoint.ts";
import { findFirstEqual } from "../pipeline/weld.ts";

/** Spreads every bit over the whole word: round coordinates differ only in their top few. */
function mix(value: number): number {
  const once = Math.imul(value ^ (value >>> 16) ^ 0x5bd1e995, 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/**
 * Whether a list of separate triangles has some that face inward: two that run the same way along an edge, or a closed
 * surface whose volume is negative.
 */
export async function isMiswound(positions: Float32Array, checkpoint: Checkpoint): Promise<boolean> {
  // Adding zero makes -0 and 0 one value.
  const bits = new Int32Array(positions.map((value) => value + 0).buffer);
  const next = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);
  const hashOf = (corner: number): number =>
    mix(mix(mix(bits[corner * 3]) ^ bits[corner * 3 + 1]) ^ bits[corner * 3 + 2]);
  const edgeHash = (from: number, to: number): number => mix(mix(from) ^ to);
  let balance = 0;
  let volume = 0;
  for (let corner = 0; corner < positions.length / 3; corner++) {
    if (corner % 16384 === 0) await checkpoint();
    const [from, to] = [hashOf(corner), hashOf(next(corner))];
    balance = (balance + edgeHash(from, to) - edgeHash(to, from)) | 0;
    const [a, b, c] = [corner * 3, next(corner) * 3, next(next(corner)) * 3];
    volume +=
      (positions[a] - positions[0]) * (positions[b + 1] * positions[c + 2] - positions[b + 2] * positions[c + 1]);
  }
  // Where every edge is run along once each way the hashes cancel, which spares most files the search.
  if (balance === 0) return volume < 0;
  const edgeKey = (corner: number, key: Int32Array): void => {
    for (let axis = 0; axis < 3; axis++) {
      key[axis] = bits[corner * 3 + axis];
      key[3 + axis] = bits[next(corner) * 3 + axis];
    }
  };
  return (await findFirstEqual(positions.length / 3, 6, edgeKey, checkpoint)).some((first, corner) => first !== corner);
}

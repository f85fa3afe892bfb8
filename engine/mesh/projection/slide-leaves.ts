// Image warping of a moving view plan: each leaf is moved as its own plane has moved, to another eye or a later moment.
import { IDENTITY, type Matrix, transformPoint } from "../../math/matrix.ts";
import type { Leaf } from "./body.ts";
import { type Affine2, matrixCss } from "./fit-leaf.ts";

/** A leaf of a view plan. */
export interface PatchLeaf extends Leaf {
  /** `matrix` leads from its texels to the picture plane. Its depth is that of its middle, and slopes are to a texel. */
  place: { matrix: Affine2 } & Record<"width" | "height" | "depth" | "slopeX" | "slopeY", number>;
}

/** How far a moving view plan's leaves reach beneath those in front of them. */
export const SLIDE_PIXELS = 5;
/** Few leaves that touch are further apart in depth than this share of the whole. */
const USUAL_GAP = 0.35;
/** A patch that is seen nearly edge on would be stretched out of shape. */
export const STEEPEST_SLOPE = 3;

/** How much of a change leaves can follow before gaps would open, from 0 to 1. Both lengths are px of the plane. */
export function shareWithin(change: Matrix, depthRange: number, texel: number): number {
  const shear = Math.hypot(change[8], change[9]);
  return Math.min(1, (SLIDE_PIXELS * texel) / (shear * depthRange * USUAL_GAP), 1 / (shear * STEEPEST_SLOPE * 2));
}

export function slideShare(leaves: PatchLeaf[], change: Matrix): number {
  if (leaves.length === 0) return 1;
  const depths = leaves.map(({ place }) => place.depth);
  return shareWithin(change, Math.max(...depths) - Math.min(...depths), leaves[0].place.matrix[3]);
}

/** `change` takes the picture plane, with its depths, from where the leaves were planned to where they are to show. */
export function warpLeaves(leaves: PatchLeaf[], change: Matrix): PatchLeaf[] {
  return leaves.map((leaf) => {
    const { matrix: m, width, height, depth, slopeX, slopeY } = leaf.place;
    const x = m[4] + (m[0] * width + m[2] * height) / 2;
    const y = m[5] + (m[1] * width + m[3] * height) / 2;
    const middle = transformPoint(change, [x, y, depth]);
    const right = transformPoint(change, [x + m[0], y + m[1], depth + slopeX]);
    const below = transformPoint(change, [x + m[2], y + m[3], depth + slopeY]);
    const [a, b, c, d] = [right[0] - middle[0], right[1] - middle[1], below[0] - middle[0], below[1] - middle[1]];
    if (!Number.isFinite(a + b + c + d)) return leaf;
    const [left, top] = [middle[0] - (a * width + c * height) / 2, middle[1] - (b * width + d * height) / 2];
    const matrix: Affine2 = [a, b, c, d, left, top];
    return {
      ...leaf,
      place: { matrix, width, height, depth: middle[2], slopeX: right[2] - middle[2], slopeY: below[2] - middle[2] },
      style: { ...leaf.style, transform: matrixCss(matrix, 1, 1) },
    };
  });
}

/** Warps them by as much of the change as opens no gaps. */
export function slideLeaves(leaves: PatchLeaf[], change: Matrix): PatchLeaf[] {
  const share = slideShare(leaves, change);
  return warpLeaves(
    leaves,
    change.map((value, at) => IDENTITY[at] + (value - IDENTITY[at]) * share),
  );
}

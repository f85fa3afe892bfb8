// Image warping between the view plans of a motion: each leaf is moved as its own plane has moved since it was planned.
import { IDENTITY, type Matrix, transformPoint } from "../../math/matrix.ts";
import type { Leaf } from "./body.ts";
import { matrixCss } from "./fit-leaf.ts";

/** A leaf of a view plan. */
export interface PatchLeaf extends Leaf {
  /** Its corner on the picture plane, px to a texel, its texels, and its plane: the depth at its middle, and the slopes. */
  place: Record<"x" | "y" | "size" | "width" | "height" | "depth" | "slopeX" | "slopeY", number>;
}

/** How far a moving view plan's leaves reach beneath those in front of them. */
export const SLIDE_PIXELS = 5;
/** Few leaves that touch are further apart in depth than this share of the whole. */
const USUAL_GAP = 0.35;
/** A patch that is seen nearly edge on would be stretched out of shape. */
const STEEPEST = 3;

const limited = (slope: number): number => Math.max(-STEEPEST, Math.min(STEEPEST, slope)) || 0;

/** How much of a change the leaves can follow before gaps would open between them: from 0 to 1. */
export function slideShare(leaves: PatchLeaf[], change: Matrix): number {
  if (leaves.length === 0) return 1;
  const depths = leaves.map(({ place }) => place.depth);
  const shear = Math.hypot(change[8], change[9]);
  const parting = shear * (Math.max(...depths) - Math.min(...depths)) * USUAL_GAP;
  return Math.min(1, (SLIDE_PIXELS * leaves[0].place.size) / parting, 1 / (shear * STEEPEST * 2));
}

/** `change` takes the picture plane, with its depths, from then to now. */
export function slideLeaves(leaves: PatchLeaf[], change: Matrix): Leaf[] {
  const share = slideShare(leaves, change);
  const m = change.map((value, at) => IDENTITY[at] + (value - IDENTITY[at]) * share);
  return leaves.map((leaf) => {
    const { x, y, size, width, height, depth, slopeX, slopeY } = leaf.place;
    const [across, down] = [(width * size) / 2, (height * size) / 2];
    const middle = transformPoint(m, [x + across, y + down, depth]);
    const right = transformPoint(m, [x + across + size, y + down, depth + limited(slopeX) * size]);
    const below = transformPoint(m, [x + across, y + down + size, depth + limited(slopeY) * size]);
    const [a, b, c, d] = [right[0] - middle[0], right[1] - middle[1], below[0] - middle[0], below[1] - middle[1]];
    const corner = [middle[0] - (a * width + c * height) / 2, middle[1] - (b * width + d * height) / 2];
    if (!Number.isFinite(a + b + c + d)) return leaf;
    return { ...leaf, style: { ...leaf.style, transform: matrixCss([a, b, c, d, corner[0], corner[1]], 1, 1) } };
  });
}

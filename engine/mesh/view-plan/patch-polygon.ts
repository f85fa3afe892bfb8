import { type Matrix, transformPoint } from "../../math/matrix.ts";
import { areaOf, type Box } from "../../math/polygon.ts";
import { areaVector, length, normalize, type Vec3 } from "../../math/vector.ts";
import { LINEAR } from "../pipeline/color.ts";
import { NO_NEIGHBOR, type Polygon } from "../pipeline/plan.ts";
import { type Affine2, matrixCss, pixelClipCss } from "../projection/fit-leaf.ts";
import { type PatchLeaf, STEEPEST_SLOPE } from "../projection/slide-leaves.ts";
import type { Batch } from "./batches.ts";
import type { Cutout } from "./cut-patches.ts";
import type { EyeImage } from "./eye-image.ts";

const LEAST_SHARED_SIDE = 256;
const LIT = "It is lit texel by texel, for this view.";
const REFUSALS = { quad: LIT, triangle: LIT, clipped: LIT };

export interface Patch {
  /** That of its first triangle. */
  batch: Batch;
  sources: number[];
  /** Depth is a·x + b·y + c in the image that its cutout is from. */
  plane: ArrayLike<number>;
  /** Pixels by which it strays from the plane. */
  error: number;
}

/** A patch's outline, laid on its plane in the model's axes. Appends its corners to `vertices`. */
export function polygonOf(
  { batch, sources, plane, error }: Patch,
  cutout: Cutout,
  toModel: Matrix,
  handedness: number,
  vertices: number[],
): Polygon {
  const { box, slice, outlines, mean, opaque } = cutout;
  const areas = outlines.map(areaOf);
  const largest = outlines[areas.indexOf(Math.max(...areas))] ?? [];
  const points: Vec3[] = [];
  const corners: number[] = [];
  for (let step = 0; step < largest.length; step += 2) {
    const at = handedness < 0 ? largest.length - 2 - step : step;
    const x = box.x + largest[at];
    const y = box.y + largest[at + 1];
    points.push(transformPoint(toModel, [x, y, plane[0] * x + plane[1] * y + plane[2]]));
    corners.push(largest[at] / box.width, largest[at + 1] / box.height);
  }
  const vector = areaVector(points);
  return {
    outline: points.map((point) => vertices.push(point[0], point[1], point[2]) / 3 - 1),
    neighbours: points.map(() => NO_NEIGHBOR),
    corners,
    normal: normalize(vector),
    area: length(vector),
    warp: error * length([toModel[8], toModel[9], toModel[10]]),
    color: [LINEAR[mean[0]], LINEAR[mean[1]], LINEAR[mean[2]], mean[3] / 255],
    ...{ glow: 1, opaque, enclosed: false, finish: batch.materialIndex, part: batch.part, sources, slice },
    strategy: "atlas",
    refusals: REFUSALS,
  };
}

/** `origin` is what the leaf is placed from, on the picture plane. */
export function leafOf(
  polygon: number,
  { box, slice, outlines, mean }: Cutout,
  plane: ArrayLike<number>,
  image: EyeImage,
  origin: Pick<Box, "left" | "top">,
  zIndex: number,
): PatchLeaf {
  const size = 1 / image.pixelRatio;
  const [x, y] = [(image.left + box.x) * size - origin.left, (image.top + box.y) * size - origin.top];
  const matrix: Affine2 = [size, 0, 0, size, x, y];
  const [slopeX, slopeY] = [0, 1].map((i) => Math.max(-STEEPEST_SLOPE, Math.min(STEEPEST_SLOPE, plane[i])) * size || 0);
  return {
    ...{ polygon, back: false, cut: true },
    place: {
      ...{ matrix, width: box.width, height: box.height, slopeX, slopeY },
      depth: (plane[0] * (box.x + box.width / 2) + plane[1] * (box.y + box.height / 2) + plane[2]) * size,
    },
    style: {
      transform: matrixCss(matrix, 1, 1),
      "clip-path": pixelClipCss(outlines),
      width: `${box.width}px`,
      height: `${box.height}px`,
      "background-position": `${-slice.x}px ${-slice.y}px`,
      "z-index": String(zIndex + polygon),
    },
    paint: { color: `rgb(${mean[0]} ${mean[1]} ${mean[2]})` },
  };
}

/** Gives moving leaves one size, which seldom changes, so that writing the next picture lays nothing out. */
export function shareBox(leaves: PatchLeaf[]): void {
  const longest = leaves.reduce((most, { place }) => Math.max(most, place.width, place.height), 1);
  const side = `${2 ** Math.ceil(Math.log2(Math.max(longest, LEAST_SHARED_SIDE)))}px`;
  for (const { style } of leaves) style.width = style.height = side;
}

// Stereo from one image. The eyes differ by less than a moving model turns between its plans, so one picture from
// between them serves both, with each leaf warped to where that eye sees its plane.
import { invert, multiply, transformPoint, translation } from "../../math/matrix.ts";
import { type Box, boxOf, roundOut } from "../../math/polygon.ts";
import { NEAREST_W, PICTURE_STEP_PX } from "../projection/faces.ts";
import { shareWithin, warpLeaves } from "../projection/slide-leaves.ts";
import type { ProjectedBatch } from "./rasterize.ts";
import type { EyeRequest, ViewPlan } from "./view-request.ts";

/** The rest of the leaves' reach is left for the motion. */
const MOST_REACH = 0.6;

export function middleEye([left, right]: EyeRequest[]): EyeRequest {
  const camera = left.camera.map((value, at) => (value + right.camera[at]) / 2);
  return { ...left, camera, isCropped: false };
}

/** The depths that the middle eye sees; nothing where warping its picture to the others would open gaps. */
export function sharedDepths(
  projected: ProjectedBatch[],
  middle: EyeRequest,
  eyes: EyeRequest[],
): number[] | undefined {
  let [far, near] = [Infinity, -Infinity];
  for (const { vertices } of projected) {
    for (let at = 0; at < vertices.length; at += 4) {
      if (vertices[at + 3] < NEAREST_W) return undefined;
      if (vertices[at + 2] < far) far = vertices[at + 2];
      if (vertices[at + 2] > near) near = vertices[at + 2];
    }
  }
  const change = multiply(eyes[0].camera, invert(middle.camera));
  return far <= near && shareWithin(change, near - far, MOST_REACH / middle.pixelRatio) === 1 ? [far, near] : undefined;
}

/** One eye's picture from the middle one's, whose pixels lie in `box`. */
export function warpToEye(
  { box, leaves }: ViewPlan["eyes"][number],
  depths: number[],
  middle: EyeRequest,
  eye: EyeRequest,
): ViewPlan["eyes"][number] {
  const change = multiply(eye.camera, invert(middle.camera));
  const corners = depths.flatMap((depth) => [
    ...transformPoint(change, [box.left, box.top, depth]).slice(0, 2),
    ...transformPoint(change, [box.right, box.bottom, depth]).slice(0, 2),
  ]);
  const own: Box = roundOut(boxOf(corners), 0, PICTURE_STEP_PX);
  const toOwn = eye.isCropped ? multiply(translation(-own.left, -own.top, 0), change) : change;
  return { box: own, leaves: leaves.map((each) => warpLeaves(each, toOwn)) };
}

// A scene in the scene layout, where its box hangs in the viewer's own world.

import {
  fromAxes,
  IDENTITY,
  invert,
  type Matrix,
  multiply,
  perspective,
  scaling,
  transformPoint,
  translation,
} from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import { add, cross, dot, length, meanOf, normalize, scale, subtract } from "../../math/vector.ts";
import {
  boxesAround,
  type EyeProjection,
  flattens,
  framePicture,
  inZoomSteps,
  matrixBetween,
  type SceneBox,
  viewAround,
} from "./eye-projection.ts";

/** Where a scene's box hangs. It is the same in both eyes. */
export interface Hanging {
  toWorld: Matrix;
  /** Of the nearest element around it that flattens it. */
  window: Matrix | undefined;
}

export interface WorldEye {
  head: Vec3;
  /** Along the head's x. */
  offset: number;
  focalLength: number;
}

/** A plane shows nothing well beyond this tangent, about 63°, from the line to its middle. */
const WIDEST = 2;

/** From the px of a scene's box to the world's. */
export function boxToWorld(host: Element, camera: Element): Matrix {
  return multiply(matrixBetween(host, camera), translation(host.clientLeft, host.clientTop, 0));
}

export function hangingOf(host: Element, camera: Element): Hanging {
  const flat = boxesAround(host, camera).find(({ style }) => flattens(style));
  return { toWorld: boxToWorld(host, camera), window: flat && matrixBetween(flat.element, camera) };
}

/** Upright, square to the line of sight, and with as many px as the screen has there. */
function planeAhead(head: Vec3, ahead: Vec3, distance: number, focalLength: number): Matrix {
  const right = Math.abs(ahead[1]) > 0.999 ? ([1, 0, 0] as Vec3) : normalize(cross(ahead, [0, 1, 0]));
  const axes = fromAxes(right, cross(right, ahead), scale(ahead, -1), add(head, scale(ahead, distance)));
  return multiply(axes, scaling(distance / focalLength));
}

export function worldProjection(
  { corners }: SceneBox,
  { toWorld, window: flat }: Hanging,
  { head, offset, focalLength }: WorldEye,
): EyeProjection {
  const fromWorld = invert(toWorld);
  const motion = { pose: toWorld, pixelRatio: devicePixelRatio };
  const rays = corners.map((corner) => subtract(transformPoint(toWorld, corner), head));
  const ahead = normalize(meanOf(rays));
  const facing = (point: Vec3): Matrix => {
    const ray = subtract(transformPoint(toWorld, point), head);
    return multiply(fromWorld, planeAhead(head, normalize(ray), length(ray), focalLength));
  };
  // In front of all of it, so that a floor or a wall that it stands by does not cut through the picture.
  const nearest = Math.min(...rays.map((ray) => dot(ray, ahead)));
  const billboard = planeAhead(head, ahead, nearest, focalLength);
  // The eye is where it is when the head faces the model, so turning the head changes nothing.
  const eye = add(head, scale(normalize([billboard[0], billboard[1], billboard[2]]), offset));

  if (!flat && rays.some((ray) => length(cross(ray, ahead)) >= dot(ray, ahead) * WIDEST)) {
    return {
      ...motion,
      camera: IDENTITY,
      view: viewAround([0, 0, 0]),
      live: IDENTITY,
      facing,
      needsLive: { kind: "surrounds" },
    };
  }
  // Inside a flat element, that element is a window onto the model.
  let frame = flat ?? billboard;
  if (transformPoint(invert(frame), eye)[2] < 0) frame = multiply(frame, scaling(1, 1, -1));
  const [x, y, distance] = transformPoint(invert(frame), eye);
  const toPlane = multiply(perspective(distance, x, y), invert(frame), toWorld);
  const plane = multiply(fromWorld, frame);
  // A window's px are its element's, and not the screen's.
  if (flat) motion.pixelRatio *= inZoomSteps(focalLength / distance);
  const picture = { ...motion, ...framePicture(toPlane, plane, corners) };
  return flat ? { ...picture, live: multiply(plane, toPlane) } : { ...picture, live: IDENTITY, facing };
}

// How models and cameras are placed, as the elements' markup defines it.

import { fromAxes, IDENTITY, type Matrix, multiply, rotation, scaling, translation } from "../../math/matrix.ts";
import type { Bounds, Vec3 } from "../../math/vector.ts";
import { centerOf, scale, sizeOf } from "../../math/vector.ts";

export interface Extent {
  bounds: Bounds;
  up: "y" | "z";
}

export interface Camera {
  rotX: number;
  rotY: number;
  /** px to a world unit. */
  zoom: number;
  target: Vec3;
  /** px to pull back by. */
  distance: number;
}

export const DEFAULT_CAMERA: Camera = { rotX: 65, rotY: 45, zoom: 0.65, target: [0, 0, 0], distance: 0 };

const Y_UP_TO_WORLD = fromAxes([0, 1, 0], [0, 0, 1], [1, 0, 0]);
const Z_UP_TO_Y_UP = fromAxes([1, 0, 0], [0, 0, -1], [0, 1, 0]);
const WORLD_TO_CSS = fromAxes([0, 1, 0], [1, 0, 0], [0, 0, 1]);

/** From the model's axes to those of a box's world: x right, y up and z toward the viewer. */
export function upright({ up }: Pick<Extent, "up">): Matrix {
  return up === "y" ? IDENTITY : Z_UP_TO_Y_UP;
}

/** Centres an upright model in a box and scales it until its width or its height fits. */
export function fitInBox(extent: Extent, width: number, height: number, turn: Matrix = IDENTITY): Matrix {
  const [across, y, z] = sizeOf(extent.bounds);
  const [tall, deep] = extent.up === "y" ? [y, z] : [z, y];
  const size = Math.min(width / across, height / tall);
  const factor = Number.isFinite(size) ? size : Math.min(width, height) / (deep || 1);
  const centered = translation(...scale(centerOf(extent.bounds), -1));
  return multiply(
    translation(width / 2, height / 2, 0),
    scaling(factor, -factor, factor),
    turn,
    upright(extent),
    centered,
  );
}

/** From a loaded model's axes to the world's (Z up), at `size` along its longest side and with its box at the origin. */
export function fitInWorld({ bounds, up }: Extent, size: number, centered: boolean): Matrix {
  const origin = translation(...scale(centered ? centerOf(bounds) : bounds.min, -1));
  return multiply(up === "y" ? Y_UP_TO_WORLD : IDENTITY, scaling(size / (Math.max(...sizeOf(bounds)) || 1)), origin);
}

/** Degrees about the world's X, Y and Z. */
export function turning([x, y, z]: Vec3): Matrix {
  return multiply(rotation(0, x), rotation(1, y), rotation(2, z));
}

export function placing(position: Vec3, degrees: Vec3, size: Vec3): Matrix {
  return multiply(translation(...position), turning(degrees), scaling(...size));
}

/** From the world to the px of the camera's box. */
export function cameraMatrix({ rotX, rotY, zoom, target, distance }: Camera, width: number, height: number): Matrix {
  const aim = multiply(rotation(0, rotX), rotation(2, rotY), WORLD_TO_CSS, translation(...scale(target, -1)));
  return multiply(translation(width / 2, height / 2, -distance), scaling(zoom), aim);
}

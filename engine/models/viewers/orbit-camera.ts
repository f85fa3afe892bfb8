// The camera of <model-viewer>, as its attributes describe it.
import { type Matrix, multiply, rotation, scaling, translation } from "../../math/matrix.ts";
import type { Size } from "../../math/plane.ts";
import { type Bounds, centerOf, cornersOf, length, scale, subtract, type Vec3 } from "../../math/vector.ts";
import type { Attributes } from "../scene/attributes.ts";

export interface OrbitCamera {
  /** Degrees about the vertical from the front, and down from straight above. */
  theta: number;
  phi: number;
  radius: number;
  target: Vec3;
  /** Degrees from the top of the box to its bottom. */
  fieldOfView: number;
}

export const DEGREES = 180 / Math.PI;
const FIELD_OF_VIEW = 30;
const ANGLES: Record<string, number> = { deg: 1, rad: DEGREES, "": DEGREES };
const LENGTHS: Record<string, number> = { m: 1, cm: 0.01, mm: 0.001, "": 1 };

/** One of an attribute's terms, in the unit that `units` lead to. Nothing for `auto`, or for a `calc()`. */
export function termOf(attributes: Attributes, name: string, index: number, units = ANGLES): number | undefined {
  const [, amount, unit] = /^([-+.\de]*\d)([a-z%]*)$/.exec(attributes.text(name)?.split(/\s+/)[index] ?? "") ?? [];
  const value = Number(amount) * units[unit];
  return Number.isFinite(value) ? value : undefined;
}

/** For a viewer that the page has not loaded. It frames the model's box, where the page's would frame its vertices. */
export function declaredCamera(
  attributes: Attributes,
  bounds: Bounds,
  { width, height }: Size,
  phi: number,
): OrbitCamera {
  const target = centerOf(bounds).map(
    (middle, axis) => termOf(attributes, "camera-target", axis, LENGTHS) ?? middle,
  ) as Vec3;
  const reach = Math.max(...cornersOf(bounds).map((corner) => length(subtract(corner, target)))) || 1;
  const framed = reach / Math.sin(FIELD_OF_VIEW / 2 / DEGREES);
  const half = (termOf(attributes, "field-of-view", 0) ?? FIELD_OF_VIEW) / 2 / DEGREES;
  return {
    theta: termOf(attributes, "camera-orbit", 0) ?? 0,
    phi: termOf(attributes, "camera-orbit", 1) ?? phi,
    radius: termOf(attributes, "camera-orbit", 2, { ...LENGTHS, "%": framed / 100 }) || framed * 1.05,
    target,
    fieldOfView: 2 * Math.atan(Math.tan(half) * Math.max(1, height / (width || 1))) * DEGREES,
  };
}

export function turnOf({ theta, phi }: OrbitCamera): Matrix {
  return multiply(rotation(0, 90 - phi), rotation(1, -theta));
}

export function focalLengthOf({ fieldOfView }: OrbitCamera, { height }: Size): number {
  return Math.max(1, height / 2 / Math.tan(fieldOfView / 2 / DEGREES));
}

/** To the px of the box, with the target in its middle and in its plane. */
export function orbitMatrix(camera: OrbitCamera, size: Size): Matrix {
  const factor = focalLengthOf(camera, size) / camera.radius;
  const aim = multiply(turnOf(camera), translation(...scale(camera.target, -1)));
  return multiply(translation(size.width / 2, size.height / 2, 0), scaling(factor, -factor, factor), aim);
}

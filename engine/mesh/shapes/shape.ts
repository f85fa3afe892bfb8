import type { Vec3 } from "../../math/vector.ts";
import { triangulate } from "../formats/triangulate.ts";
import { createMaterial } from "../material.ts";
import type { MeshModel, Rgba } from "../model.ts";

/** Z up and centred on the origin. Faces are flat, convex and counter-clockwise from outside. */
export interface Shape {
  vertices: Vec3[];
  faces: number[][];
  /** A sheet with no inside, to be seen from both sides. */
  doubleSided?: boolean;
}

export type Axis = 0 | 1 | 2;

export const MAX_SEGMENTS = 256;

/** Throws a RangeError that names the option unless the number is from `min` to `max`. */
export function checkRange(name: string, value: number, min: number, max = Number.MAX_VALUE): void {
  if (value >= min && value <= max) return;
  const range = max === Number.MAX_VALUE ? `${min} or more` : `from ${min} to ${max}`;
  throw new RangeError(`${name} must be ${range}, not ${value}.`);
}

export function checkCount(name: string, value: number, min: number, max: number): void {
  if (!Number.isInteger(value)) throw new RangeError(`${name} must be a whole number, not ${value}.`);
  checkRange(name, value, min, max);
}

export function shapeModel({ vertices, faces, doubleSided = false }: Shape, color?: Rgba): MeshModel {
  const positions = new Float32Array(vertices.flat());
  const indices = new Uint32Array(faces.flatMap((face) => triangulate(face, positions).map((corner) => face[corner])));
  const alphaMode = color && color[3] < 1 ? "blend" : "opaque";
  return {
    kind: "mesh",
    format: "generated",
    up: "z",
    warnings: [],
    parts: [{ names: [], material: 0, positions, indices }],
    materials: [createMaterial({ color, doubleSided, alphaMode })],
    images: [],
  };
}

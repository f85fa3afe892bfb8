// Vectors, matrices, quaternions and plane polygons. No DOM.

export {
  IDENTITY,
  invert,
  type Matrix,
  type MatrixLike,
  multiply,
  perspective,
  rotation,
  scaling,
  transformDirection,
  translation,
} from "./matrix.ts";
export { type Angles, rotate } from "./quaternion.ts";
export { compose } from "./trs.ts";
export { areaVector, centerOf, cross, dot, length, normalize, scale, subtract, type Vec3, vertexAt } from "./vector.ts";

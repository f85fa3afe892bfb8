import type { Vec3 } from "../model.ts";

/** Sixteen numbers, column-major, as in CSS `matrix3d()`. Unlike `Affine`, it may hold a perspective. */
export type Matrix = readonly number[];
export type Vec4 = [number, number, number, number];

export function fromAxes(x: Vec3, y: Vec3, z: Vec3, origin: Vec3 = [0, 0, 0]): Matrix {
  return [...x, 0, ...y, 0, ...z, 0, ...origin, 1];
}

export function scaling(x: number, y = x, z = x): Matrix {
  return fromAxes([x, 0, 0], [0, y, 0], [0, 0, z]);
}

export function translation(x: number, y: number, z: number): Matrix {
  return fromAxes([1, 0, 0], [0, 1, 0], [0, 0, 1], [x, y, z]);
}

export const IDENTITY = scaling(1);

/** Turns the next axis toward the one after it, as CSS `rotateX`, `rotateY` and `rotateZ` do. */
export function rotation(axis: number, degrees: number): Matrix {
  const [a, b, angle] = [(axis + 1) % 3, (axis + 2) % 3, (degrees * Math.PI) / 180];
  const m = [...IDENTITY];
  [m[a * 5], m[a * 4 + b], m[b * 4 + a], m[b * 5]] = [
    Math.cos(angle),
    Math.sin(angle),
    -Math.sin(angle),
    Math.cos(angle),
  ];
  return m;
}

/** Seen from `distance` in front of the point `x`, `y`. */
export function perspective(distance: number, x = 0, y = 0): Matrix {
  return [1, 0, 0, 0, 0, 1, 0, 0, -x / distance, -y / distance, 1, -1 / distance, 0, 0, 0, 1];
}

/** Outermost first, as in a CSS transform list. */
export function chain(...matrices: Matrix[]): Matrix {
  return matrices.reduce((a, b) =>
    a.map((_, at) => {
      const [row, column] = [at % 4, at - (at % 4)];
      return a[row] * b[column] + a[row + 4] * b[column + 1] + a[row + 8] * b[column + 2] + a[row + 12] * b[column + 3];
    }),
  );
}

export function apply(m: Matrix, [x, y, z]: Vec3, w = 1): Vec4 {
  return [0, 1, 2, 3].map((row) => m[row] * x + m[row + 4] * y + m[row + 8] * z + m[row + 12] * w) as Vec4;
}

export function transformPoint(m: Matrix, point: Vec3): Vec3 {
  const [x, y, z, w] = apply(m, point);
  return [x / w, y / w, z / w];
}

export function transformDirection(m: Matrix, direction: Vec3): Vec3 {
  return apply(m, direction, 0).slice(0, 3) as Vec3;
}

function cofactor(m: Matrix, at: number): number {
  const [row, column] = [at % 4, at >> 2];
  const [a, b, c, d, e, f, g, h, i] = m.filter((_, each) => each % 4 !== row && each >> 2 !== column);
  return ((row + column) % 2 ? -1 : 1) * (a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g));
}

export function determinant(m: Matrix): number {
  return [0, 1, 2, 3].reduce((sum, at) => sum + m[at] * cofactor(m, at), 0);
}

/** Takes normals where `m` takes points; they come out with any length. */
export function normalMatrix(m: Matrix): Matrix {
  const whole = determinant(m);
  return m.map((_, at) => cofactor(m, at) / whole);
}

/** Holds values that are not finite when `m` flattens space. */
export function inverse(m: Matrix): Matrix {
  const cofactors = normalMatrix(m);
  return m.map((_, at) => cofactors[(at % 4) * 4 + (at >> 2)]);
}

/** What `m` does to the plane z = 0, as a browser draws an element that does not preserve 3D. */
export function flatten(m: Matrix): Matrix {
  return m.map((value, at) => (at === 10 ? 1 : at % 4 === 2 || at >> 2 === 2 ? 0 : value));
}

export function isUsable(m: Matrix): boolean {
  return m.every(Number.isFinite);
}

export function areClose(a: Matrix, b: Matrix): boolean {
  return a.every(
    (value, at) => Math.abs(value - b[at]) <= 1e-6 * Math.abs(value) + (at >= 12 && at < 15 ? 1e-3 : 1e-9),
  );
}

export function toCss(m: Matrix): string {
  return `matrix3d(${m.map((value) => (Math.abs(value) < 1e-12 ? 0 : +value.toPrecision(7)))})`;
}

import type { Vec3 } from "./vector.ts";

/** Sixteen numbers, column-major, as in CSS `matrix3d()`. It may hold a perspective. */
export type Matrix = readonly number[];
/** A matrix that is only read by index, so it may be a slice of a typed array. */
export type MatrixLike = ArrayLike<number>;
export type Vec4 = [number, number, number, number];

export function fromAxes(x: Vec3, y: Vec3, z: Vec3, origin: Vec3 = [0, 0, 0]): Matrix {
  return [x[0], x[1], x[2], 0, y[0], y[1], y[2], 0, z[0], z[1], z[2], 0, origin[0], origin[1], origin[2], 1];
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

function multiplyTwo(a: MatrixLike, b: MatrixLike): number[] {
  const product: number[] = [];
  for (let column = 0; column < 16; column += 4) {
    for (let row = 0; row < 4; row++) {
      product.push(
        a[row] * b[column] + a[row + 4] * b[column + 1] + a[row + 8] * b[column + 2] + a[row + 12] * b[column + 3],
      );
    }
  }
  return product;
}

/** Outermost first, as in a CSS transform list. */
export function multiply(first: MatrixLike, ...others: MatrixLike[]): number[] {
  let product = others.length > 0 ? multiplyTwo(first, others[0]) : Array.from(first);
  for (let at = 1; at < others.length; at++) product = multiplyTwo(product, others[at]);
  return product;
}

function rowTimes(m: Matrix, row: number, point: Vec3, w: number): number {
  return m[row] * point[0] + m[row + 4] * point[1] + m[row + 8] * point[2] + m[row + 12] * w;
}

export function apply(m: Matrix, point: Vec3, w = 1): Vec4 {
  return [rowTimes(m, 0, point, w), rowTimes(m, 1, point, w), rowTimes(m, 2, point, w), rowTimes(m, 3, point, w)];
}

export function transformPoint(m: Matrix, point: Vec3): Vec3 {
  const w = rowTimes(m, 3, point, 1);
  return [rowTimes(m, 0, point, 1) / w, rowTimes(m, 1, point, 1) / w, rowTimes(m, 2, point, 1) / w];
}

export function transformDirection(m: Matrix, direction: Vec3): Vec3 {
  return [rowTimes(m, 0, direction, 0), rowTimes(m, 1, direction, 0), rowTimes(m, 2, direction, 0)];
}

function cofactor(m: MatrixLike, at: number): number {
  const row = at & 3;
  const column = at >> 2;
  // Taking the other rows and columns in a cycle leaves the sign of a 3×3 determinant as it is.
  const r1 = (row + 1) & 3;
  const r2 = (row + 2) & 3;
  const r3 = (row + 3) & 3;
  const c1 = ((column + 1) & 3) * 4;
  const c2 = ((column + 2) & 3) * 4;
  const c3 = ((column + 3) & 3) * 4;
  const minor =
    m[c1 + r1] * (m[c2 + r2] * m[c3 + r3] - m[c2 + r3] * m[c3 + r2]) -
    m[c1 + r2] * (m[c2 + r1] * m[c3 + r3] - m[c2 + r3] * m[c3 + r1]) +
    m[c1 + r3] * (m[c2 + r1] * m[c3 + r2] - m[c2 + r2] * m[c3 + r1]);
  return (row + column) & 1 ? -minor : minor;
}

export function determinant(m: MatrixLike): number {
  return m[0] * cofactor(m, 0) + m[1] * cofactor(m, 1) + m[2] * cofactor(m, 2) + m[3] * cofactor(m, 3);
}

/** Takes normals where `m` takes points; they come out with any length. */
export function normalMatrix(m: Matrix): Matrix {
  const whole = determinant(m);
  return m.map((_, at) => cofactor(m, at) / whole);
}

/** Holds values that are not finite when `m` flattens space. */
export function invert(m: MatrixLike): Matrix {
  const whole = determinant(m);
  return IDENTITY.map((_, at) => cofactor(m, (at & 3) * 4 + (at >> 2)) / whole);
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

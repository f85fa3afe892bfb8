// Least-squares planes through sets of points, from their moments, so that two sets join by adding.

/** The count, the sums of x, y and z, and those of xx, xy, yy, xz, yz and zz. */
export const MOMENTS = 10;
/** Holds level a plane whose points lie on one line. */
const RIDGE = 0.02;
/** A steep plane would pass near any two surfaces, one behind the other, so distances count no slope beyond this. */
const STEEPEST = 8;

export function addPoint(moments: Float64Array, set: number, x: number, y: number, z: number): void {
  const at = set * MOMENTS;
  moments[at] += 1;
  moments[at + 1] += x;
  moments[at + 2] += y;
  moments[at + 3] += z;
  moments[at + 4] += x * x;
  moments[at + 5] += x * y;
  moments[at + 6] += y * y;
  moments[at + 7] += x * z;
  moments[at + 8] += y * z;
  moments[at + 9] += z * z;
}

/** Adds the middles of a run of pixels: those of row `y` from `x` on, whose depths are `from` up to `to`. */
export function addRun(
  moments: Float64Array,
  set: number,
  x: number,
  y: number,
  depths: Float32Array,
  from: number,
  to: number,
): void {
  const count = to - from;
  const middle = x + count / 2;
  const row = y + 0.5;
  let z = 0;
  let xz = 0;
  let zz = 0;
  for (let pixel = from, column = x + 0.5; pixel < to; pixel++, column++) {
    const depth = depths[pixel];
    z += depth;
    xz += column * depth;
    zz += depth * depth;
  }
  const at = set * MOMENTS;
  moments[at] += count;
  moments[at + 1] += count * middle;
  moments[at + 2] += count * row;
  moments[at + 3] += z;
  moments[at + 4] += count * (middle * middle + (count * count - 1) / 12);
  moments[at + 5] += count * middle * row;
  moments[at + 6] += count * row * row;
  moments[at + 7] += xz;
  moments[at + 8] += row * z;
  moments[at + 9] += zz;
}

/** Writes a, b and c of the plane z = a·x + b·y + c through two sets, which may be the same one. */
export function fitPlane(m: Float64Array, first: number, second: number, plane: Float64Array): void {
  const p = first * MOMENTS;
  const q = second * MOMENTS;
  const perPoint = 1 / (m[p] + m[q]);
  const x = m[p + 1] + m[q + 1];
  const y = m[p + 2] + m[q + 2];
  const z = m[p + 3] + m[q + 3];
  const xx = m[p + 4] + m[q + 4] - x * x * perPoint + RIDGE;
  const xy = m[p + 5] + m[q + 5] - x * y * perPoint;
  const yy = m[p + 6] + m[q + 6] - y * y * perPoint + RIDGE;
  const xz = m[p + 7] + m[q + 7] - x * z * perPoint;
  const yz = m[p + 8] + m[q + 8] - y * z * perPoint;
  const perDeterminant = 1 / (xx * yy - xy * xy);
  plane[0] = (xz * yy - yz * xy) * perDeterminant;
  plane[1] = (yz * xx - xz * xy) * perDeterminant;
  plane[2] = (z - plane[0] * x - plane[1] * y) * perPoint;
}

/** The mean square of the distances from a set's points to a plane. */
export function squareError(m: Float64Array, set: number, plane: Float64Array): number {
  const at = set * MOMENTS;
  const a = plane[0];
  const b = plane[1];
  const c = plane[2];
  const crossed = a * b * m[at + 5] + c * (a * m[at + 1] + b * m[at + 2] - m[at + 3]) - a * m[at + 7] - b * m[at + 8];
  const sum = m[at + 9] + a * a * m[at + 4] + b * b * m[at + 6] + c * c * m[at] + 2 * crossed;
  return sum / (m[at] * (1 + Math.min(STEEPEST, a * a + b * b)));
}

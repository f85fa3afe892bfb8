// Between a matrix and its translation, rotation and scale (TRS), as glTF nodes have them.
import { determinant, type MatrixLike } from "./matrix.ts";
import { cross, type Vec3 } from "./vector.ts";

export interface Trs {
  translation: Vec3;
  /** A quaternion: x, y, z, w. */
  rotation: [number, number, number, number];
  scale: Vec3;
}

function columns(m: MatrixLike): Vec3[] {
  return [0, 4, 8].map((at) => [m[at], m[at + 1], m[at + 2]]);
}

function crossOfOthers(axes: Vec3[], axis: number): Vec3 {
  return cross(axes[(axis + 1) % 3], axes[(axis + 2) % 3]);
}

export function compose({ translation: t, rotation: [x, y, z, w], scale: [sx, sy, sz] }: Trs): number[] {
  // biome-ignore format: one column to a line
  return [
    (1 - 2 * (y * y + z * z)) * sx, 2 * (x * y + z * w) * sx, 2 * (x * z - y * w) * sx, 0,
    2 * (x * y - z * w) * sy, (1 - 2 * (x * x + z * z)) * sy, 2 * (y * z + x * w) * sy, 0,
    2 * (x * z + y * w) * sz, 2 * (y * z - x * w) * sz, (1 - 2 * (x * x + y * y)) * sz, 0,
    t[0], t[1], t[2], 1,
  ];
}

/** Shear, which glTF forbids, is lost. */
export function decompose(m: MatrixLike): Trs {
  const scale = columns(m).map((axis) => Math.hypot(...axis)) as Vec3;
  if (determinant(m) < 0) scale[0] = -scale[0];
  const units = columns(m).map((axis, i) => axis.map((value) => value / (scale[i] || 1)) as Vec3);
  const [[xx, xy, xz], [yx, yy, yz], [zx, zy, zz]] = units.map((axis, i) =>
    scale[i] ? axis : crossOfOthers(units, i),
  );
  // Each row is the quaternion times one of its components. The one with the largest diagonal term is the most exact.
  const rows = [
    [1 + xx - yy - zz, xy + yx, zx + xz, yz - zy],
    [xy + yx, 1 - xx + yy - zz, yz + zy, zx - xz],
    [zx + xz, yz + zy, 1 - xx - yy + zz, xy - yx],
    [yz - zy, zx - xz, xy - yx, 1 + xx + yy + zz],
  ];
  const best = rows[rows.reduce((top, row, i) => (row[i] >= rows[top][top] ? i : top), 0)];
  const length = Math.hypot(...best);
  return {
    translation: [m[12], m[13], m[14]],
    rotation: best.map((value) => value / length) as Trs["rotation"],
    scale,
  };
}

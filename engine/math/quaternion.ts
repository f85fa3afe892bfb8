import type { Vec3 } from "./vector.ts";

/** A rotation as x, y, z, w. */
export type Quaternion = readonly [number, number, number, number];

/** Degrees: yaw is positive to the right, pitch upward, roll toward the right shoulder. */
export interface Angles {
  yaw: number;
  pitch: number;
  roll: number;
}

export const NO_ROTATION: Quaternion = [0, 0, 0, 1];
const RADIANS = Math.PI / 180;

/** The rotation `b`, then `a`. */
export function multiplyQuaternions([ax, ay, az, aw]: Quaternion, [bx, by, bz, bw]: Quaternion): Quaternion {
  return [
    aw * bx + ax * bw + ay * bz - az * by,
    aw * by - ax * bz + ay * bw + az * bx,
    aw * bz + ax * by - ay * bx + az * bw,
    aw * bw - ax * bx - ay * by - az * bz,
  ];
}

export function conjugate([x, y, z, w]: Quaternion): Quaternion {
  return [-x, -y, -z, w];
}

export function rotate(q: Quaternion, vector: Vec3): Vec3 {
  const [x, y, z] = multiplyQuaternions(multiplyQuaternions(q, [...vector, 0]), conjugate(q));
  return [x, y, z];
}

/** A turn about the vector, by its length in degrees. */
export function fromRotationVector(x: number, y: number, z: number): Quaternion {
  const degrees = Math.hypot(x, y, z);
  if (degrees === 0) return NO_ROTATION;
  const scale = Math.sin((degrees * RADIANS) / 2) / degrees;
  return [x * scale, y * scale, z * scale, Math.cos((degrees * RADIANS) / 2)];
}

/** The shortest turn that takes `from` to `to`, in world axes, as `fromRotationVector` reads it. */
export function rotationVectorBetween(from: Quaternion, to: Quaternion): Vec3 {
  const [x, y, z, w] = multiplyQuaternions(to, conjugate(from));
  const sine = Math.hypot(x, y, z);
  if (sine === 0) return [0, 0, 0];
  const scale = ((w < 0 ? -2 : 2) * Math.atan2(sine, Math.abs(w))) / RADIANS / sine;
  return [x * scale, y * scale, z * scale];
}

export function degreesBetween(a: Quaternion, b: Quaternion): number {
  return Math.hypot(...rotationVectorBetween(a, b));
}

/** Applies `amount` times a turn. */
export function advance(q: Quaternion, [x, y, z]: Vec3, amount: number): Quaternion {
  return multiplyQuaternions(fromRotationVector(x * amount, y * amount, z * amount), q);
}

/** Head to world, in CSS axes: +x right, +y down, looking down -z. */
export function fromAngles({ yaw, pitch, roll }: Angles): Quaternion {
  return multiplyQuaternions(
    multiplyQuaternions(fromRotationVector(0, -yaw, 0), fromRotationVector(-pitch, 0, 0)),
    fromRotationVector(0, 0, roll),
  );
}

export function toAngles(q: Quaternion): Angles {
  const forward = rotate(q, [0, 0, -1]);
  const right = rotate(q, [1, 0, 0]);
  const level = Math.hypot(forward[0], forward[2]);
  const pitch = Math.atan2(-forward[1], level) / RADIANS;
  // Straight up or down, yaw and roll are the same turn: call it yaw.
  if (level < 1e-6) return { yaw: Math.atan2(right[2], right[0]) / RADIANS, pitch, roll: 0 };
  return {
    yaw: Math.atan2(forward[0], -forward[2]) / RADIANS,
    pitch,
    roll: Math.atan2(right[1], rotate(q, [0, 1, 0])[1]) / RADIANS,
  };
}

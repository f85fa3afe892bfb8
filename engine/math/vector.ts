export type Vec3 = [number, number, number];

/** An axis-aligned bounding box. */
export interface Bounds {
  min: Vec3;
  max: Vec3;
}

export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vec3, factor: number): Vec3 => [a[0] * factor, a[1] * factor, a[2] * factor];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const length = (a: Vec3): number => Math.sqrt(dot(a, a));
export const normalize = (a: Vec3): Vec3 => scale(a, 1 / (length(a) || 1));

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function vertexAt(vertices: ArrayLike<number>, index: number): Vec3 {
  return [vertices[index * 3], vertices[index * 3 + 1], vertices[index * 3 + 2]];
}

/** Along a polygon's normal, and as long as its area. */
export function areaVector(points: Vec3[]): Vec3 {
  let sum: Vec3 = [0, 0, 0];
  for (let i = 2; i < points.length; i++) {
    sum = add(sum, cross(subtract(points[i - 1], points[0]), subtract(points[i], points[0])));
  }
  return scale(sum, 0.5);
}

export function meanOf(points: Vec3[]): Vec3 {
  return scale(points.reduce(add, [0, 0, 0]), 1 / (points.length || 1));
}

export function boundsOf(vertices: ArrayLike<number>): Bounds {
  const [min, max] = [vertexAt(vertices, 0), vertexAt(vertices, 0)];
  if (vertices.length === 0) return { min: [0, 0, 0], max: [0, 0, 0] };
  for (let i = 0; i < vertices.length; i++) {
    if (vertices[i] < min[i % 3]) min[i % 3] = vertices[i];
    if (vertices[i] > max[i % 3]) max[i % 3] = vertices[i];
  }
  return { min, max };
}

export const sizeOf = ({ min, max }: Bounds): Vec3 => subtract(max, min);
export const centerOf = ({ min, max }: Bounds): Vec3 => scale(add(min, max), 0.5);

export function cornersOf({ min, max }: Bounds): Vec3[] {
  return [0, 1, 2, 3, 4, 5, 6, 7].map((i) => [(i & 1 ? max : min)[0], (i & 2 ? max : min)[1], (i & 4 ? max : min)[2]]);
}

export function contains({ min, max }: Bounds, point: Vec3): boolean {
  return point.every((value, axis) => value > min[axis] && value < max[axis]);
}

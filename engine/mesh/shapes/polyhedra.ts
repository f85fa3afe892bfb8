import type { Vec3 } from "../../math/vector.ts";
import { cross, dot } from "../../math/vector.ts";
import { checkCount, checkRange, type Shape } from "./shape.ts";

const GOLDEN = (1 + Math.sqrt(5)) / 2;
const MAX_SUBDIVISIONS = 3;

const withLength = (point: Vec3, length: number) =>
  point.map((value) => (value * length) / Math.hypot(...point)) as Vec3;

/** A point with every choice of signs, and every rotation of its coordinates. */
function orbit(point: Vec3): Vec3[] {
  const points = new Map<string, Vec3>();
  for (let variant = 0; variant < 24; variant++) {
    const moved = point.map((_, i) => point[(i + (variant >> 3)) % 3] * (variant & (1 << i) ? -1 : 1) + 0) as Vec3;
    points.set(moved.join(), moved);
  }
  return [...points.values()];
}

/** The solid with these corners, whose faces point along `normals`, scaled to a circumradius. */
function solid(corners: Vec3[], normals: Vec3[], size: number): Shape {
  checkRange("size", size, 0);
  const faces = normals.map((normal) => {
    const top = Math.max(...corners.map((corner) => dot(corner, normal)));
    const face = [...corners.keys()].filter((i) => dot(corners[i], normal) > top - 1e-9);
    const across = cross(normal, corners[face[0]]);
    const up = cross(normal, across);
    const angle = (i: number) => Math.atan2(dot(corners[i], up), dot(corners[i], across));
    return face.sort((a, b) => angle(a) - angle(b));
  });
  return { vertices: corners.map((corner) => withLength(corner, size)), faces };
}

const axes = () => orbit([1, 0, 0]);
const diagonals = () => orbit([1, 1, 1]);
const twelve = () => orbit([0, 1, GOLDEN]);
const twenty = () => [...diagonals(), ...orbit([0, GOLDEN, 1 / GOLDEN])];

/** `size` is one side for a cube, or three. */
export function box({ size = 1 }: { size?: number | Vec3 } = {}): Shape {
  const sides = typeof size === "number" ? [size, size, size] : size;
  for (const side of sides) checkRange("size", side, 0);
  const { vertices, faces } = solid(diagonals(), axes(), 1);
  return {
    vertices: vertices.map((corner) => corner.map((value, i) => (Math.sign(value) * sides[i]) / 2) as Vec3),
    faces,
  };
}

export interface PolyhedronOptions {
  /** From the centre to a corner. */
  size?: number;
}

export function tetrahedron({ size = 100 }: PolyhedronOptions = {}): Shape {
  const half = (sign: number) => diagonals().filter(([x, y, z]) => x * y * z === sign);
  return solid(half(1), half(-1), size);
}

export function octahedron({ size = 50 }: PolyhedronOptions = {}): Shape {
  return solid(axes(), diagonals(), size);
}

export function icosahedron({ size = 100 }: PolyhedronOptions = {}): Shape {
  return solid(twelve(), twenty(), size);
}

export function dodecahedron({ size = 100 }: PolyhedronOptions = {}): Shape {
  return solid(twenty(), twelve(), size);
}

/** An icosahedron whose triangles are each split in four, `subdivisions` times. */
export function sphere({ radius = 50, subdivisions = 1 }: { radius?: number; subdivisions?: number } = {}): Shape {
  checkRange("radius", radius, 0);
  checkCount("subdivisions", subdivisions, 0, MAX_SUBDIVISIONS);
  let { vertices, faces } = icosahedron({ size: 1 });
  const middles = new Map<string, number>();
  const middle = (a: number, b: number) => {
    const key = `${Math.min(a, b)} ${Math.max(a, b)}`;
    const place =
      middles.get(key) ??
      vertices.push(withLength(vertices[a].map((value, i) => value + vertices[b][i]) as Vec3, 1)) - 1;
    middles.set(key, place);
    return place;
  };
  for (let round = 0; round < subdivisions; round++) {
    faces = faces.flatMap((face) => {
      const inner = face.map((corner, i) => middle(corner, face[(i + 1) % 3]));
      return [inner, ...face.map((corner, i) => [corner, inner[i], inner[(i + 2) % 3]])];
    });
  }
  return { vertices: vertices.map((vertex) => withLength(vertex, radius)), faces };
}

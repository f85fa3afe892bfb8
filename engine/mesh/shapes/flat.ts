import type { Vec3 } from "../../math/vector.ts";
import { type Axis, checkCount, checkRange, MAX_SEGMENTS, type Shape } from "./shape.ts";

/** A point in the plane that faces along `axis`. */
function inPlane(axis: Axis, u: number, v: number, offset: number): Vec3 {
  const point: Vec3 = [offset, offset, offset];
  point[(axis + 1) % 3] = u;
  point[(axis + 2) % 3] = v;
  return point;
}

export interface PlaneOptions {
  /** The axis that it faces along. */
  axis?: Axis;
  /** Half its side. */
  size?: number;
  /** Where its centre lies within the plane: one number for both of the other axes, or one for each. */
  offset?: number | [number, number];
}

export function plane({ axis = 2, size = 50, offset = 0 }: PlaneOptions = {}): Shape {
  checkCount("axis", axis, 0, 2);
  checkRange("size", size, 0);
  const [u, v] = typeof offset === "number" ? [offset, offset] : offset;
  checkRange("The size of offset", Math.hypot(u, v), 0);
  const vertices = [0, 1, 3, 2].map((bits) =>
    inPlane(axis, u + (bits & 1 ? size : -size), v + (bits & 2 ? size : -size), 0),
  );
  return { vertices, faces: [[0, 1, 2, 3]], doubleSided: true };
}

export interface RingOptions {
  axis?: Axis;
  /** To the middle of the band. */
  radius?: number;
  /** Half the band's width. */
  halfThickness?: number;
  segments?: number;
}

export function ring({ axis = 2, radius = 50, halfThickness = radius * 0.05, segments = 32 }: RingOptions = {}): Shape {
  checkCount("axis", axis, 0, 2);
  checkRange("radius", radius, 0);
  checkRange("halfThickness", halfThickness, 0, radius);
  checkCount("segments", segments, 3, MAX_SEGMENTS);
  const shape: Shape = { vertices: [], faces: [], doubleSided: true };
  for (let i = 0; i < segments; i++) {
    const angle = (2 * Math.PI * i) / segments;
    for (const reach of [radius - halfThickness, radius + halfThickness]) {
      shape.vertices.push(inPlane(axis, reach * Math.cos(angle), reach * Math.sin(angle), 0));
    }
    shape.faces.push([0, 1, 3, 2].map((corner) => (2 * i + corner) % (2 * segments)));
  }
  return shape;
}

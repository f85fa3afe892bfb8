import { checkCount, checkRange, MAX_SEGMENTS, type Shape } from "./shape.ts";

/** Turns an outline of [radius, z] points about Z. It runs upward on the outside. A radius of 0 makes one vertex. */
export function revolve(outline: number[][], segments: number, closed = false): Shape {
  const shape: Shape = { vertices: [], faces: [] };
  const rings = outline.map(([radius, z]) =>
    Array.from({ length: radius === 0 ? 1 : segments }, (_, i) => {
      const angle = (2 * Math.PI * i) / segments;
      return shape.vertices.push([radius * Math.cos(angle), radius * Math.sin(angle), z]) - 1;
    }),
  );
  for (let level = 0; level < rings.length - (closed ? 0 : 1); level++) {
    const [lower, upper] = [rings[level], rings[(level + 1) % rings.length]];
    for (let i = 0; i < segments; i++) {
      const at = (ring: number[], step: number) => ring[(i + step) % ring.length];
      shape.faces.push([...new Set([at(lower, 0), at(lower, 1), at(upper, 1), at(upper, 0)])]);
    }
  }
  if (!closed) shape.faces.push(rings[0].toReversed(), rings[rings.length - 1]);
  return { ...shape, faces: shape.faces.filter((face) => face.length >= 3) };
}

export interface CylinderOptions {
  radius?: number;
  radiusTop?: number;
  /** Along Z. */
  height?: number;
  radialSegments?: number;
}

export function cylinder({
  radius = 50,
  radiusTop = radius,
  height = 100,
  radialSegments = 12,
}: CylinderOptions = {}): Shape {
  checkRange("radius", radius, 0);
  checkRange("radiusTop", radiusTop, 0);
  checkRange("height", height, 0);
  checkCount("radialSegments", radialSegments, 3, MAX_SEGMENTS);
  const bottom = [radius, -height / 2];
  return revolve([bottom, [radiusTop, height / 2]], radialSegments);
}

export function cone({ radiusTop = 0, ...options }: CylinderOptions = {}): Shape {
  return cylinder({ ...options, radiusTop });
}

export interface TorusOptions {
  /** To the middle of the tube. */
  radius?: number;
  tube?: number;
  /** Around Z. */
  radialSegments?: number;
  /** Around the tube. */
  tubularSegments?: number;
}

export function torus({ radius = 50, tube = 15, radialSegments = 12, tubularSegments = 16 }: TorusOptions = {}): Shape {
  checkRange("radius", radius, 0);
  checkRange("tube", tube, 0);
  checkCount("radialSegments", radialSegments, 3, MAX_SEGMENTS);
  checkCount("tubularSegments", tubularSegments, 3, MAX_SEGMENTS);
  const outline = Array.from({ length: tubularSegments }, (_, i) => {
    const angle = (2 * Math.PI * i) / tubularSegments;
    return [radius + tube * Math.cos(angle), tube * Math.sin(angle)];
  });
  return revolve(outline, radialSegments, true);
}

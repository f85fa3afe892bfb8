import { Vector3 } from "three";
import { describe, expect, test } from "vitest";
import { measureModel } from "../../../engine/mesh/measure-model.ts";
import * as shapes from "../../../engine/mesh/shapes/index.ts";

const polygonArea = (radius, sides) => (sides / 2) * radius ** 2 * Math.sin((2 * Math.PI) / sides);
const pointsOf = (shape, face) => face.map((index) => new Vector3(...shape.vertices[index]));
const normalOf = ([a, b, c]) => b.clone().sub(a).cross(c.clone().sub(a)).normalize();

function volumeOf(shape) {
  const [{ positions, indices }] = shapes.shapeModel(shape).parts;
  const point = (i) => new Vector3().fromArray(positions, indices[i] * 3);
  return indices.reduce((sum, _, i) => (i % 3 ? sum : sum + point(i).dot(point(i + 1).cross(point(i + 2))) / 6), 0);
}

const generators = { ...shapes };
const ROOT5 = Math.sqrt(5);
const [big, small] = [polygonArea(2, 5), polygonArea(1, 5)];

describe.each([
  ["box", { size: [1, 2, 3] }, 6, 6],
  ["tetrahedron", { size: 1 }, 4, 8 / (9 * Math.sqrt(3))],
  ["octahedron", {}, 8, (4 / 3) * 50 ** 3],
  ["icosahedron", { size: Math.sin((2 * Math.PI) / 5) }, 20, (5 * (3 + ROOT5)) / 12],
  ["dodecahedron", { size: (Math.sqrt(3) * (1 + ROOT5)) / 4 }, 12, (15 + 7 * ROOT5) / 4],
  ["cylinder", {}, 14, polygonArea(50, 12) * 100],
  ["cylinder", { radius: 2, radiusTop: 1, height: 3, radialSegments: 5 }, 7, big + small + Math.sqrt(big * small)],
  ["cone", {}, 13, (polygonArea(50, 12) * 100) / 3],
  ["torus", {}, 192, polygonArea(15, 16) * 12 * 50 * Math.sin(Math.PI / 6)],
  ["sphere", { radius: 1, subdivisions: 3 }, 1280, (4 / 3) * Math.PI, 0.01],
])("%s %j", (name, options, faces, volume, tolerance = 1e-5) => {
  const shape = generators[name](options);

  test("is closed: every edge is used once in each direction", () => {
    const edges = shape.faces.flatMap((face) => face.map((to, i) => [face.at(i - 1), to]));
    expect(shape.faces).toHaveLength(faces);
    expect(new Set(edges.map(String)).size).toBe(edges.length);
    expect(edges.map(String).sort()).toEqual(edges.map((edge) => String(edge.toReversed())).sort());
  });

  test("has flat faces that wind outward", () => {
    for (const points of shape.faces.map((face) => pointsOf(shape, face))) {
      const normal = normalOf(points);
      const inside = name === "torus" ? points[0].clone().setZ(0).setLength(50) : new Vector3();
      expect(normal.dot(points[0].clone().sub(inside))).toBeGreaterThan(0);
      for (const point of points) expect(normal.dot(point)).toBeCloseTo(normal.dot(points[0]), 6);
    }
  });

  test("has the volume that geometry gives", () =>
    expect(Math.abs(volumeOf(shape) / volume - 1)).toBeLessThan(tolerance));
});

test.each([0, 1, 2])("a plane and a ring face along axis %i", (axis) => {
  const sheets = [
    [shapes.plane({ axis, size: 2, offset: 1 }), 16],
    [shapes.ring({ axis, radius: 3, halfThickness: 1 }), polygonArea(4, 32) - polygonArea(2, 32)],
  ];
  for (const [shape, area] of sheets) {
    for (const face of shape.faces) expect(normalOf(pointsOf(shape, face)).getComponent(axis)).toBeCloseTo(1);
    expect(measureModel(shapes.shapeModel(shape)).surfaceArea).toBeCloseTo(area, 3);
  }
});

test("a sphere has 80 triangles unless told otherwise", () => expect(shapes.sphere().faces).toHaveLength(80));

test.each([
  ["sphere", { subdivisions: 4 }, "subdivisions must be from 0 to 3, not 4."],
  ["cylinder", { radialSegments: 3.5 }, "radialSegments must be a whole number, not 3.5."],
  ["box", { size: Number.NaN }, "size must be 0 or more, not NaN."],
])("%s refuses %j", (name, options, message) => expect(() => generators[name](options)).toThrow(message));

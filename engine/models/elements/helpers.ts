import type { Vec3 } from "../../math/vector.ts";
import { add, normalize, scale } from "../../math/vector.ts";
import type { MeshModel, Rgba } from "../../mesh/model.ts";
import { box, octahedron, type Shape, shapeModel } from "../../mesh/shapes/index.ts";
import type { Kind } from "../scene/kind.ts";
import type { Mesh } from "../scene/mesh.ts";

/** X, Y and Z. */
export const AXIS_COLORS: Rgba[] = [
  [0.9, 0.05, 0.05, 1],
  [0.05, 0.6, 0.08, 1],
  [0.05, 0.2, 1, 1],
];

export function alongAxis(axis: number, length: number, others = 0): Vec3 {
  return [0, 1, 2].map((each) => (each === axis ? length : others)) as Vec3;
}

export function unlitModel(shape: Shape, color: Rgba, offset: Vec3 = [0, 0, 0]): MeshModel {
  const model = shapeModel({ ...shape, vertices: shape.vertices.map((vertex) => add(vertex, offset)) }, color);
  model.materials[0].unlit = true;
  return model;
}

/** Supplies a helper's submeshes whenever what they depend on has changed. */
function helper<Inputs>(read: (mesh: Mesh) => Inputs, build: (inputs: Inputs) => MeshModel[]): Kind {
  return {
    draws(mesh) {
      let shown: string | undefined;
      mesh.role = "helper";
      return {
        advance() {
          const inputs = read(mesh);
          if (JSON.stringify(inputs) === shown) return false;
          shown = JSON.stringify(inputs);
          for (const [index, model] of build(inputs).entries()) mesh.setSubmesh(String(index), model);
          return false;
        },
      };
    },
  };
}

export const axesHelper = helper(
  ({ attributes }) => attributes.number("size", 50, 0),
  (size) =>
    AXIS_COLORS.map((color, axis) =>
      unlitModel(box({ size: alongAxis(axis, size, size / 40) }), color, alongAxis(axis, size / 2)),
    ),
);

/** With no `direction` of its own, it follows the scene's light. */
export const lightHelper = helper(
  ({ attributes, scene }) => ({
    direction: attributes.vector("direction", scene.settings.light.direction),
    distance: attributes.number("distance", 80, 0),
    size: attributes.number("size", 4, 0),
    color: attributes.color<Rgba>("color", [1, 0.75, 0.1, 1]),
  }),
  ({ direction, distance, size, color }) => [
    unlitModel(octahedron({ size }), color, scale(normalize(direction), distance)),
  ],
);

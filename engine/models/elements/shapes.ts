import { add, type Vec3 } from "../../math/vector.ts";
import type { Rgba } from "../../mesh/model.ts";
import * as shapes from "../../mesh/shapes/index.ts";
import type { Attributes } from "../scene/attributes.ts";
import type { Kind } from "../scene/kind.ts";

type Read<Options> = (attributes: Attributes, isPolycss: boolean) => Options;

const POLYCSS_PLANE_SIZE = 0.4;
const PALE_GRAY: Rgba = [0.6, 0.6, 0.6, 1];

function shapeKind<Options>(generate: (options: Options) => shapes.Shape, read: Read<Options>): Kind {
  return {
    draws(mesh) {
      let shown: string | undefined;
      // Its facets are what was asked for.
      mesh.settings = { resolution: "lossless" };
      return {
        update() {
          const [options, color] = [
            read(mesh.attributes, mesh.scene.settings.isPolycss),
            mesh.attributes.color("color", PALE_GRAY),
          ];
          const wanted = JSON.stringify([options, color]);
          if (wanted === shown) return;
          shown = wanted;
          void mesh.loading.start(() => mesh.setSubmesh("shape", shapes.shapeModel(generate(options), color)));
        },
      };
    },
  };
}

// What is left undefined takes the generator's default.
const amount = (attributes: Attributes, name: string, max?: number) => attributes.number(name, undefined, 0, max);
const segments = (attributes: Attributes, name: string) => attributes.count(name, undefined, 3, shapes.MAX_SEGMENTS);
const axis = (attributes: Attributes) => attributes.count("axis", undefined, 0, 2) as shapes.Axis | undefined;
const bySize: Read<shapes.PolyhedronOptions> = (attributes) => ({ size: amount(attributes, "size") });

const tapered: Read<shapes.CylinderOptions> = (attributes) => ({
  radius: amount(attributes, "radius"),
  radiusTop: amount(attributes, "radius-top"),
  height: amount(attributes, "height"),
  radialSegments: segments(attributes, "radial-segments"),
});

function boxSize(attributes: Attributes): { size?: Vec3 } {
  const size = attributes.size("size", 1);
  if (size.every((side) => side >= 0)) return { size };
  attributes.reject("size", "sides of 0 or more");
  return {};
}

function planeOffset(attributes: Attributes): shapes.PlaneOptions["offset"] {
  return attributes.read("offset", 0, "one number, or two", (text) => {
    const numbers = text.split(",").map((word) => (word.trim() ? Number(word) : Number.NaN));
    return numbers.length <= 2 && numbers.every(Number.isFinite)
      ? ([numbers[0], numbers.at(-1)] as [number, number])
      : undefined;
  });
}

function placedOctahedron({ size, center }: shapes.PolyhedronOptions & { center: Vec3 }): shapes.Shape {
  const { vertices, faces } = shapes.octahedron({ size });
  return { vertices: vertices.map((vertex) => add(vertex, center)), faces };
}

export const shapeKinds: Record<string, Kind> = {
  "poly-box": shapeKind(shapes.box, boxSize),
  "poly-plane": shapeKind(shapes.plane, (given, isPolycss) => ({
    axis: axis(given),
    size: amount(given, "size") ?? (isPolycss ? POLYCSS_PLANE_SIZE : undefined),
    offset: planeOffset(given),
  })),
  "poly-ring": shapeKind(shapes.ring, (given) => {
    const radius = given.number("radius", 50, 0);
    return {
      radius,
      axis: axis(given),
      halfThickness: amount(given, "half-thickness", radius),
      segments: segments(given, "segments"),
    };
  }),
  "poly-sphere": shapeKind(shapes.sphere, (given) => ({
    radius: amount(given, "radius"),
    subdivisions: given.count("subdivisions", undefined, 0, 3),
  })),
  "poly-cylinder": shapeKind(shapes.cylinder, tapered),
  "poly-cone": shapeKind(shapes.cone, tapered),
  "poly-torus": shapeKind(shapes.torus, (given) => ({
    radius: amount(given, "radius"),
    tube: amount(given, "tube"),
    radialSegments: segments(given, "radial-segments"),
    tubularSegments: segments(given, "tubular-segments"),
  })),
  "poly-tetrahedron": shapeKind(shapes.tetrahedron, bySize),
  "poly-octahedron": shapeKind(placedOctahedron, (given) => ({
    size: amount(given, "size"),
    center: given.vector("center", [0, 0, 0]),
  })),
  "poly-icosahedron": shapeKind(shapes.icosahedron, bySize),
  "poly-dodecahedron": shapeKind(shapes.dodecahedron, bySize),
};

import { listen, undoAll } from "../../core/undo.ts";
import { transformDirection, transformPoint } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import { add, centerOf, length, sizeOf, subtract } from "../../math/vector.ts";
import type { MeshModel } from "../../mesh/model.ts";
import { turning } from "../../mesh/projection/placement.ts";
import { type Axis, cone, cylinder, ring, type Shape } from "../../mesh/shapes/index.ts";
import { AXIS_COLORS, alongAxis, unlitModel } from "../elements/helpers.ts";
import type { Kind } from "../scene/kind.ts";
import { emit } from "../scene/loading.ts";
import type { Mesh } from "../scene/mesh.ts";
import { followDrags } from "./drags.ts";
import { hasModifier } from "./steps.ts";

/** A click or a key moves by this share of the handles' reach, or turns by this many degrees. */
const STEP_SHARE = 0.2;
const STEP_DEGREES = 15;
const DEGREES_PER_PX = 0.5;
/** Turns what points along Z to point along each axis, one way and the other. */
const AIMS: Vec3[][] = [
  [
    [0, 90, 0],
    [0, -90, 0],
  ],
  [
    [-90, 0, 0],
    [90, 0, 0],
  ],
  [
    [0, 0, 0],
    [180, 0, 0],
  ],
];

function arrow(aim: Vec3): Shape {
  const shaft = cylinder({ radius: 0.025, height: 0.6, radialSegments: 4 });
  const tip = cone({ radius: 0.11, height: 0.3, radialSegments: 6 });
  const raised = ({ vertices }: Shape, z: number) =>
    vertices.map((vertex) => transformPoint(turning(aim), add(vertex, [0, 0, z])));
  const faces = [...shaft.faces, ...tip.faces.map((face) => face.map((corner) => corner + shaft.vertices.length))];
  return { vertices: [...raised(shaft, 0.4), ...raised(tip, 0.85)], faces };
}

/** Half of a ring, so that a click on one half can turn one way and a click on the other half back. */
function halfRing(axis: Axis, half: number): Shape {
  const whole = ring({ axis, radius: 1, halfThickness: 0.05, segments: 24 });
  return { ...whole, faces: whole.faces.slice(half * 12, half * 12 + 12) };
}

/** Each submesh is named by its axis and the sign of its step. */
function handles(rotates: boolean): [string, MeshModel][] {
  return AXIS_COLORS.flatMap((color, axis) =>
    [0, 1].map((half): [string, MeshModel] => {
      const shade = color.map((value, i) => (half && i < 3 ? value * 0.45 : value)) as typeof color;
      return [
        `${axis} ${half ? -1 : 1}`,
        unlitModel(rotates ? halfRing(axis as Axis, half) : arrow(AIMS[axis][half]), shade),
      ];
    }),
  );
}

/** `<poly-transform-controls>`: handles on its `target`, or else on the selected mesh. */
export const transformControls: Kind = {
  draws(gizmo) {
    const { attributes, scene } = gizmo;
    let target: Mesh | undefined;
    let [shown, dragged] = ["", 0];
    gizmo.role = "handle";
    const rotates = (): boolean => attributes.choice("mode", "translate", ["translate", "rotate"]) === "rotate";

    function findTarget(): Mesh | undefined {
      const name = attributes.text("target")?.replace(/^#/, "");
      const found = scene.meshes.find((mesh) => (name ? mesh.element.id === name : mesh.isSelected));
      if (name && !found) attributes.reject("target", "the id of a mesh in this scene");
      return found;
    }

    /** By world units, or by degrees. */
    function change(axis: number, amount: number): void {
      if (!target) return;
      const field = rotates() ? "rotation" : "position";
      target.move({ [field]: add(target.pose[field], alongAxis(axis, amount)) });
      const { position, rotation } = target.pose;
      emit(attributes.element, "polycss:object-change", { object: target.element, position, rotation });
    }
    const step = (axis: number, sign: number): void =>
      change(axis, sign * (rotates() ? STEP_DEGREES : STEP_SHARE * gizmo.pose.scale[0]));

    const drags = followDrags(
      scene,
      {
        begin({ target: element }) {
          const picked = scene.pick(element as Element);
          dragged = Number.parseInt(picked?.submesh ?? "", 10);
          return picked?.mesh === gizmo;
        },
        move({ x, y }) {
          const [across, down] = transformDirection(scene.worldToBox({ width: 0, height: 0 }), alongAxis(dragged, 1));
          const size = Math.hypot(across, down);
          if (size < scene.camera.zoom * 0.05) change(dragged, rotates() ? x * DEGREES_PER_PX : -y / scene.camera.zoom);
          else
            change(
              dragged,
              rotates() ? ((y * across - x * down) / size) * DEGREES_PER_PX : (x * across + y * down) / size ** 2,
            );
        },
      },
      true,
    );
    return {
      dispose: undoAll(
        drags,
        scene.clicked.on(
          (picked) => picked?.mesh === gizmo && step(...(picked.submesh.split(" ").map(Number) as [number, number])),
        ),
        listen<KeyboardEvent>(scene.element, "keydown", (event) => {
          const axis = ["x", "y", "z"].indexOf(event.key.toLowerCase());
          if (axis >= 0 && !hasModifier(event)) step(axis, event.shiftKey ? -1 : 1);
        }),
      ),
      advance() {
        target = findTarget();
        const wanted = target ? String(rotates()) : "";
        if (wanted !== shown) {
          gizmo.clear();
          if (target) for (const [name, model] of handles(rotates())) gizmo.setSubmesh(name, model);
        }
        shown = wanted;
        if (!target) return false;
        const bounds = scene.boundsOf([target]);
        const reach = scene.isDragged
          ? gizmo.pose.scale[0]
          : Math.max(...sizeOf(bounds)) * 0.5 + 40 / scene.camera.zoom;
        const position = centerOf(bounds);
        const hasMoved = length(subtract(position, gizmo.pose.position)) > 0 || reach !== gizmo.pose.scale[0];
        if (hasMoved) gizmo.move({ position, scale: [reach, reach, reach] });
        return false;
      },
    };
  },
};

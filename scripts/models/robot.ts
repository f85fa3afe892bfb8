import type { Node } from "@gltf-transform/core";
import type { Vec3 } from "../../engine/math/index.ts";
import { IDENTITY } from "../../engine/math/index.ts";
import { octahedron } from "../../engine/mesh/shapes/index.ts";
import { type Binder, GlbBuilder, type SkinnedPiece } from "./glb-builder.ts";
import { glowing, lathe, type Piece, piece, slab, toYUp } from "./pieces.ts";

const [SHELL, TRIM, RUBBER, SCREEN, LIGHT] = ["#f4efe6", "#ff7a3d", "#56627a", "#1b2338", "#5ff2e0"];

/** Each joint's parent and its place in the model. */
const JOINTS: Record<string, [parent: string, at: Vec3]> = {
  hips: ["", [0, 0, 0.85]],
  chest: ["hips", [0, 0, 1]],
  head: ["chest", [0, 0, 1.62]],
  antenna: ["head", [0, 0, 2.3]],
  leftArm: ["chest", [0.56, 0, 1.45]],
  leftElbow: ["leftArm", [0.56, 0, 1.12]],
  rightArm: ["chest", [-0.56, 0, 1.45]],
  rightElbow: ["rightArm", [-0.56, 0, 1.12]],
  leftLeg: ["hips", [0.21, 0, 0.82]],
  leftKnee: ["leftLeg", [0.21, 0, 0.5]],
  rightLeg: ["hips", [-0.21, 0, 0.82]],
  rightKnee: ["rightLeg", [-0.21, 0, 0.5]],
};
const NAMES = Object.keys(JOINTS);

function on(joint: string, ...parts: Piece[]): SkinnedPiece[] {
  return parts.map((part) => ({ ...part, bind: () => [NAMES.indexOf(joint), 0, 0] }));
}

/** A tube that hangs from one joint and bends smoothly at the next. */
function limb(upper: string, lower: string, radius: number, bottom: number): SkinnedPiece {
  const [[x, , top], [, , bend]] = [JOINTS[upper][1], JOINTS[lower][1]];
  const outline = [bottom, bend - 0.08, bend + 0.08, top].flatMap((z) => [radius, z]);
  const bind: Binder = ([, , z]) => [
    NAMES.indexOf(upper),
    NAMES.indexOf(lower),
    Math.min(1, Math.max(0, 0.5 + (bend - z) * 4)),
  ];
  return { ...lathe(outline, 4, RUBBER, { at: [x, 0, 0] }), bind };
}

function body(): SkinnedPiece[] {
  const halves = (["left", "right"] as const).flatMap((side) => {
    const x = side === "left" ? 1 : -1;
    return [
      limb(`${side}Arm`, `${side}Elbow`, 0.085, 0.9),
      limb(`${side}Leg`, `${side}Knee`, 0.11, 0.22),
      ...on(`${side}Arm`, slab([0.24, 0.24, 0.2], TRIM, [0.55 * x, 0, 1.47])),
      ...on(`${side}Elbow`, lathe([0.11, 0.68, 0.16, 0.78, 0.12, 0.92], 4, SHELL, { at: [0.56 * x, 0, 0] })),
      ...on(`${side}Knee`, lathe([0.22, 0, 0.16, 0.24], 4, TRIM, { at: [0.21 * x, -0.06, 0], scale: [1, 1.5, 1] })),
      ...on(
        "head",
        glowing(slab([0.12, 0.02, 0.2], LIGHT, [0.19 * x, -0.422, 2.01])),
        slab([0.1, 0.24, 0.26], TRIM, [0.57 * x, 0, 1.97]),
      ),
    ];
  });
  return [
    ...halves,
    ...on("hips", slab([0.6, 0.34, 0.16], RUBBER, [0, 0, 0.86])),
    ...on(
      "chest",
      lathe([0.46, 0.94, 0.6, 1.1, 0.6, 1.46, 0.44, 1.6], 4, SHELL, { scale: [1, 0.7, 1] }),
      glowing(lathe([0.11, 0, 0.09, 0.03], 6, LIGHT, { at: [0, -0.298, 1.3], turn: [90, 0, 0] })),
    ),
    ...on(
      "head",
      lathe([0.6, 1.63, 0.735, 1.73, 0.735, 2.22, 0.6, 2.32], 4, SHELL, { scale: [1, 0.75, 1] }),
      slab([0.84, 0.02, 0.42], SCREEN, [0, -0.401, 1.975]),
      glowing(slab([0.18, 0.02, 0.035], LIGHT, [0, -0.422, 1.85])),
    ),
    ...on(
      "antenna",
      lathe([0.04, 2.32, 0, 2.6], 3, RUBBER),
      piece(octahedron({ size: 0.1 }), TRIM, { at: [0, 0, 2.62] }),
    ),
  ];
}

type Stance = { lift: number } & Record<string, Vec3 | number>;

/** Each gives the joints' turns at an angle that goes once round in a clip. */
const CLIPS: Record<string, [seconds: number, stance: (angle: number) => Stance]> = {
  Walk: [
    1.1,
    (a) => ({
      lift: 0.035 * Math.cos(2 * a) - 0.035,
      chest: [4, 0, 7 * Math.sin(a)],
      head: [0, 3 * Math.sin(a), -5 * Math.sin(a)],
      antenna: [14 * Math.sin(2 * a), 0, 0],
      leftArm: [-32 * Math.sin(a), -6, 0],
      rightArm: [32 * Math.sin(a), 6, 0],
      leftElbow: [-30 - 16 * Math.sin(a), 0, 0],
      rightElbow: [-30 + 16 * Math.sin(a), 0, 0],
      leftLeg: [30 * Math.sin(a) - 8, 0, 0],
      rightLeg: [-30 * Math.sin(a) - 8, 0, 0],
      leftKnee: [8 + 45 * Math.max(0, -Math.cos(a + 0.5)), 0, 0],
      rightKnee: [8 + 45 * Math.max(0, Math.cos(a + 0.5)), 0, 0],
    }),
  ],
  Wave: [
    1.6,
    (a) => ({
      lift: 0,
      chest: [0, 5 + 2 * Math.sin(a), 0],
      head: [0, 7 + 4 * Math.sin(a), 0],
      antenna: [0, 16 * Math.sin(2 * a - 1), 0],
      rightArm: [-15, 105 + 6 * Math.sin(2 * a), 0],
      rightElbow: [0, 40 + 28 * Math.sin(2 * a), 0],
      leftArm: [0, -14, 0],
      leftElbow: [-18, 0, 0],
    }),
  ],
  Dance: [
    1.2,
    (a) => ({
      lift: -0.05 - 0.04 * Math.cos(2 * a),
      hips: [0, 0, 16 * Math.sin(a)],
      chest: [0, 10 * Math.sin(a), 0],
      head: [6 * Math.cos(2 * a), -14 * Math.sin(a), 0],
      antenna: [0, 28 * Math.cos(a), 0],
      leftArm: [0, -70 + 35 * Math.sin(a), 0],
      rightArm: [0, 70 + 35 * Math.sin(a), 0],
      leftElbow: [0, 55 * Math.sin(a - 0.7), 0],
      rightElbow: [0, 55 * Math.sin(a - 0.7), 0],
      leftLeg: [-22 - 12 * Math.cos(2 * a), -6, 0],
      rightLeg: [-22 - 12 * Math.cos(2 * a), 6, 0],
      leftKnee: [34 + 20 * Math.cos(2 * a), 0, 0],
      rightKnee: [34 + 20 * Math.cos(2 * a), 0, 0],
    }),
  ],
};

/** A skinned figure with the clips Walk, Wave and Dance. */
export function robot(): Promise<Uint8Array> {
  const glb = new GlbBuilder();
  const nodes: Record<string, Node> = {};
  const skin = glb.document.createSkin();
  for (const [name, [parent, at]] of Object.entries(JOINTS)) {
    nodes[name] = glb.node(name, at.map((value, i) => value - (JOINTS[parent]?.[1][i] ?? 0)) as Vec3, nodes[parent]);
    skin.addJoint(nodes[name]);
  }
  const toJoint = ([, at]: [string, Vec3]) => [
    ...Array.from(IDENTITY).slice(0, 12),
    ...toYUp(at).map((value) => -value),
    1,
  ];
  skin.setInverseBindMatrices(glb.accessor("MAT4", Object.values(JOINTS).flatMap(toJoint)));
  glb.node("robot").setMesh(glb.mesh(body())).setSkin(skin);
  for (const [name, [seconds, stance]] of Object.entries(CLIPS)) {
    glb.clip(name, seconds, (phase) => {
      const { lift, ...turns } = stance(phase * 2 * Math.PI);
      const hips: Vec3 = [0, 0, JOINTS.hips[1][2] + lift];
      return new Map(
        NAMES.map((joint) => [nodes[joint], { turn: turns[joint] as Vec3, at: joint === "hips" ? hips : undefined }]),
      );
    });
  }
  return glb.write();
}

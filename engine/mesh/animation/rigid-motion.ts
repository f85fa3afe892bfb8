import { determinant, invert, multiply } from "../../math/matrix.ts";
import type { Channel, MeshModel, PartBinding, Rig } from "../model.ts";
import { Pose } from "./pose.ts";
import { poseAt, rigOf } from "./poser.ts";

export type Motion = "still" | "rigid" | "deforming";

export interface RigidKeyframe {
  /** From 0 to 1 of the clip. A jump is two keyframes at one offset. */
  offset: number;
  /** Column-major, in model space: from the part's rest pose to its pose at this offset. */
  matrix: number[];
}

/** Close enough that a browser's interpolation between two matrices stays on the clip's curve. */
const KEYFRAMES_PER_SECOND = 30;
const MAX_EVEN_KEYFRAMES = 1800;

/** The nodes whose transforms reach the part directly. */
function carriers({ node, skin }: PartBinding, rig: Rig): number[] {
  if (!skin) return [node];
  const joints = new Set(skin.joints.filter((_, i) => skin.weights[i] > 0));
  return [...joints].map((joint) => rig.skins[skin.index].joints[joint]);
}

/** Exporters key every node in every clip, mostly at its rest value. */
function leavesRest({ node, path, values, interpolation }: Channel, rig: Rig): boolean {
  const rest = rig.nodes[node][path];
  return values.some((value, i) => {
    const isTangent = interpolation === "cubic" && Math.floor(i / rest.length) % 3 !== 1;
    return Math.abs(value - (isTangent ? 0 : rest[i % rest.length])) > 1e-6;
  });
}

/** How each part moves in a clip. A rigid one needs only `rigidKeyframes`, and no work on each frame. */
export function motionOf(model: Pick<MeshModel, "rig">, clip: number): Motion[] {
  const rig = rigOf(model, clip);
  const moved = new Set<number>();
  const morphed = new Set<number>();
  for (const channel of rig.clips[clip].channels) {
    if (leavesRest(channel, rig)) (channel.path === "weights" ? morphed : moved).add(channel.node);
  }
  for (const [index, { parent }] of rig.nodes.entries()) if (moved.has(parent)) moved.add(index);
  const rest = new Pose(rig.nodes, rig.skins);
  return rig.bindings.map((binding) => {
    if (morphed.has(binding.node) && binding.targets.length > 0) return "deforming";
    const nodes = carriers(binding, rig);
    if (!nodes.some((node) => moved.has(node))) return "still";
    // No matrix can bring back a part that is scaled to nothing at rest.
    return nodes.length === 1 && determinant(rest.matrixOf(binding)) !== 0 ? "rigid" : "deforming";
  });
}

/** Keyframes for a part whose motion is rigid, to be interpolated linearly. */
export function rigidKeyframes(model: Pick<MeshModel, "rig">, clip: number, part: number): RigidKeyframe[] {
  const whole = rigOf(model, clip);
  const { duration } = whole.clips[clip];
  const binding = whole.bindings[part];
  const ancestors = new Set<number>();
  for (let node = carriers(binding, whole)[0]; node >= 0; node = whole.nodes[node].parent) ancestors.add(node);
  const channels = whole.clips[clip].channels.filter(({ node, path }) => ancestors.has(node) && path !== "weights");
  const rig = { ...whole, clips: [{ name: "", duration, channels }] };

  const fromRest = invert(new Pose(rig.nodes, rig.skins).matrixOf(binding));
  const matrixAt = (seconds: number) => multiply(poseAt(rig, 0, seconds).matrixOf(binding), fromRest);
  if (duration === 0) return [0, 1].map((offset) => ({ offset, matrix: matrixAt(0) }));

  const steps = Math.min(MAX_EVEN_KEYFRAMES, Math.ceil(duration * KEYFRAMES_PER_SECOND));
  const even = Array.from({ length: steps + 1 }, (_, step) => (step / steps) * duration);
  const keys = (list: Channel[]) => list.flatMap(({ times }) => [...times].filter((time) => time > 0));
  const jumps = new Set(keys(channels.filter(({ interpolation }) => interpolation === "step")));
  return [...new Set([...even, ...keys(channels)])]
    .sort((a, b) => a - b)
    .flatMap((time) =>
      (jumps.has(time) ? [time * (1 - 1e-12), time] : [time]).map((seconds) => ({
        offset: time / duration,
        matrix: matrixAt(seconds),
      })),
    );
}

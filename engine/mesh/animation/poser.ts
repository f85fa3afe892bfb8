import type { MeshModel, Rig } from "../model.ts";
import { Pose } from "./pose.ts";
import { sampleChannel } from "./sample-channel.ts";

export function rigOf({ rig }: Pick<MeshModel, "rig">, clip: number): Rig {
  if (!rig?.clips[clip]) throw new RangeError(`There is no clip ${clip}: the model has ${rig?.clips.length ?? 0}.`);
  return rig;
}

export function poseAt(rig: Rig, clip: number, seconds: number): Pose {
  const nodes = [...rig.nodes];
  for (const channel of rig.clips[clip].channels) {
    nodes[channel.node] = { ...nodes[channel.node], [channel.path]: sampleChannel(channel, seconds) };
  }
  return new Pose(nodes, rig.skins);
}

/** Gives an animated model's vertices at any instant. */
export class Poser {
  #positions: Float32Array[];

  constructor(private readonly model: Pick<MeshModel, "rig">) {
    this.#positions = model.rig?.bindings.map(({ positions }) => new Float32Array(positions.length)) ?? [];
  }

  /** For each part, positions in the order of its own. The next call writes over them. */
  pose(clip: number, seconds: number): Float32Array[] {
    const rig = rigOf(this.model, clip);
    const pose = poseAt(rig, clip, seconds);
    for (const [part, binding] of rig.bindings.entries()) pose.deform(binding, this.#positions[part]);
    return this.#positions;
  }
}

import type { GLTF } from "@gltf-transform/core";
import { IDENTITY } from "../../../math/matrix.ts";
import type { Channel, Clip, Skin } from "../../model.ts";
import type { Accessors } from "./accessors.ts";
import { type GltfFile, nameOf } from "./gltf-file.ts";
import type { NodeTree } from "./node-tree.ts";

const PATHS = ["translation", "rotation", "scale", "weights"];

function placeOf(node: number, file: GltfFile, tree: NodeTree): number {
  file.get("nodes", node);
  return tree.places[node];
}

export async function readSkins(file: GltfFile, tree: NodeTree, accessors: Accessors): Promise<Skin[]> {
  const skins: Skin[] = [];
  for (const [index, skin] of (file.json.skins ?? []).entries()) {
    const joints = skin.joints.map((node) => placeOf(node, file, tree));
    file.reserve(joints.length * 256);
    const inverseBindMatrices =
      skin.inverseBindMatrices === undefined
        ? new Float32Array(joints.length * 16).map((_, i) => IDENTITY[i % 16])
        : await accessors.finite(skin.inverseBindMatrices, 16);
    if (inverseBindMatrices.length < joints.length * 16)
      file.reading.fail(`skins[${index}] has fewer matrices than joints.`);
    skins.push({ joints, inverseBindMatrices });
  }
  return skins;
}

async function readClip(
  animation: GLTF.IAnimation,
  name: string,
  file: GltfFile,
  tree: NodeTree,
  accessors: Accessors,
) {
  const clip: Clip = { name: nameOf(animation), duration: 0, channels: [] };
  for (const { sampler: samplerIndex, target } of animation.channels) {
    if (target.node === undefined || !PATHS.includes(target.path)) {
      file.reading.warn("Animation of materials, lights and cameras is not played.");
      continue;
    }
    const path = target.path as Channel["path"];
    const node = placeOf(target.node, file, tree);
    const size = tree.nodes[node][path].length;
    if (size === 0) continue;
    const sampler = animation.samplers[samplerIndex] ?? file.reading.fail(`${name} refers to a missing sampler.`);
    const interpolation =
      sampler.interpolation === "STEP" ? "step" : sampler.interpolation === "CUBICSPLINE" ? "cubic" : "linear";
    const times = await accessors.finite(sampler.input, 1);
    const values = await accessors.finite(sampler.output, path === "weights" ? 1 : size);
    if (times.length === 0 || values.length !== times.length * size * (interpolation === "cubic" ? 3 : 1)) {
      file.reading.fail(`${name} has a channel whose values do not match its key times.`);
    }
    if (times.some((time, i) => time < times[i - 1])) file.reading.fail(`${name} has key times that run backwards.`);
    clip.duration = Math.max(clip.duration, times[times.length - 1]);
    clip.channels.push({ node, path, interpolation, times, values });
  }
  return clip;
}

export async function readClips(file: GltfFile, tree: NodeTree, accessors: Accessors): Promise<Clip[]> {
  const clips: Clip[] = [];
  for (const [index, animation] of (file.json.animations ?? []).entries()) {
    clips.push(await readClip(animation, `animations[${index}]`, file, tree, accessors));
  }
  return clips;
}

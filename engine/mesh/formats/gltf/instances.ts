import type { GLTF } from "@gltf-transform/core";
import type { Vec3 } from "../../../math/vector.ts";
import type { RigNode } from "../../model.ts";
import type { Accessors } from "./accessors.ts";
import { extensionOf, type GltfFile } from "./gltf-file.ts";

function instancingOf(node: GLTF.INode): Record<string, number> | undefined {
  return extensionOf<{ attributes?: Record<string, number> }>(node, "EXT_mesh_gpu_instancing")?.attributes;
}

export function countInstances(node: GLTF.INode, file: GltfFile): number {
  const [first] = Object.values(instancingOf(node) ?? {});
  return first === undefined ? 1 : file.size(file.get("accessors", first).count, "the number of instances");
}

/** The places in `nodes` at which a node's mesh is drawn: its own, or those of a new child for each instance. */
export async function placeInstances(
  node: GLTF.INode,
  place: number,
  nodes: RigNode[],
  file: GltfFile,
  accessors: Accessors,
): Promise<number[]> {
  const attributes = instancingOf(node);
  if (!attributes) return [place];
  const count = countInstances(node, file);
  const reader = async <List extends number[]>(semantic: string, fallback: List) => {
    const size = fallback.length;
    const values = semantic in attributes ? await accessors.finite(attributes[semantic], size) : undefined;
    if (values && values.length < count * size) file.reading.fail(`has fewer ${semantic} values than instances.`);
    return (i: number) => (values ? ([...values.subarray(i * size, (i + 1) * size)] as List) : fallback);
  };
  const translation = await reader<Vec3>("TRANSLATION", [0, 0, 0]);
  const rotation = await reader<RigNode["rotation"]>("ROTATION", [0, 0, 0, 1]);
  const scale = await reader<Vec3>("SCALE", [1, 1, 1]);
  const { weights } = nodes[place];
  return Array.from({ length: count }, (_, i) => {
    const instance = {
      name: "",
      parent: place,
      translation: translation(i),
      rotation: rotation(i),
      scale: scale(i),
      weights,
    };
    return nodes.push(instance) - 1;
  });
}

import type { GLTF } from "@gltf-transform/core";
import { IDENTITY } from "../../../math/matrix.ts";
import { decompose, type Trs } from "../../../math/trs.ts";
import { LIMITS } from "../../limits.ts";
import type { RigNode } from "../../model.ts";
import { causeOf } from "../../model-error.ts";
import { extensionOf, type GltfFile, nameOf } from "./gltf-file.ts";

export interface NodeTree {
  /** Parents first. */
  nodes: RigNode[];
  /** The place in `nodes` of each of the file's nodes. */
  places: number[];
  /** The file's numbers for the nodes of the default scene that have a mesh. */
  drawn: number[];
}

function transformOf(node: GLTF.INode, name: string, file: GltfFile): Trs {
  if (node.matrix) return decompose(file.numbers(node.matrix, Array.from(IDENTITY), `the matrix of ${name}`));
  return {
    translation: file.numbers(node.translation, [0, 0, 0], `the translation of ${name}`),
    rotation: file.numbers(node.rotation, [0, 0, 0, 1], `the rotation of ${name}`),
    scale: file.numbers(node.scale, [1, 1, 1], `the scale of ${name}`),
  };
}

/** For a node that is not drawn. */
function lenientTransformOf(node: GLTF.INode, name: string, file: GltfFile): Trs {
  try {
    return transformOf(node, name, file);
  } catch (error) {
    file.reading.warn(`A node that is not drawn is left unplaced: ${causeOf(error)}.`);
    return decompose(IDENTITY);
  }
}

function weightsOf(node: GLTF.INode, file: GltfFile): number[] {
  if (node.mesh === undefined) return [];
  const mesh = file.get("meshes", node.mesh);
  const targets = mesh.primitives[0]?.targets ?? [];
  file.reserve(targets.length * 8);
  return targets.map((_, i) => Number((node.weights ?? mesh.weights)?.[i]) || 0);
}

function findParents(count: number, file: GltfFile): number[] {
  const parents = new Array<number>(count).fill(-1);
  for (let parent = 0; parent < count; parent++) {
    for (const child of file.get("nodes", parent).children ?? []) {
      file.get("nodes", child);
      if (parents[child] >= 0)
        file.reading.fail(`nodes[${child}] has two parents or is in a cycle, so the nodes form no tree.`);
      parents[child] = parent;
    }
  }
  return parents;
}

export async function readNodeTree(file: GltfFile): Promise<NodeTree> {
  const { json, reading } = file;
  const count = file.size(json.nodes?.length ?? 0, "the number of nodes");
  reading.limit(count, LIMITS.objects, "nodes");
  const parents = findParents(count, file);
  const order = [...parents.keys()].filter((index) => parents[index] < 0);
  const shown = new Set(json.scenes?.length ? file.get("scenes", json.scene ?? 0).nodes : order);
  for (const index of shown) file.get("nodes", index);

  const tree: NodeTree = { nodes: [], places: new Array(count).fill(-1), drawn: [] };
  // The list grows as it is walked, so a tree of any depth needs no recursion.
  for (const index of order) {
    const node = file.get("nodes", index);
    const parent = tree.places[parents[index]] ?? -1;
    if (shown.has(parents[index])) shown.add(index);
    if (extensionOf<{ visible?: boolean }>(node, "KHR_node_visibility")?.visible === false) shown.delete(index);
    const transform = (shown.has(index) ? transformOf : lenientTransformOf)(node, `nodes[${index}]`, file);
    tree.places[index] =
      tree.nodes.push({ name: nameOf(node), parent, ...transform, weights: weightsOf(node, file) }) - 1;
    if (shown.has(index) && node.mesh !== undefined) tree.drawn.push(index);
    for (const child of node.children ?? []) order.push(child);
    await reading.checkpoint();
  }
  if (order.length < count) reading.fail(`its node tree has a cycle, at or above nodes[${tree.places.indexOf(-1)}].`);
  return tree;
}

const MAX_NAMES = 64;

/** A node's name and those of its ancestors. */
export function namesAbove(place: number, nodes: RigNode[]): string[] {
  const names: string[] = [];
  for (let at = place; at >= 0 && names.length < MAX_NAMES; at = nodes[at].parent) names.push(nodes[at].name);
  return names;
}

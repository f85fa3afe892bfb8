import type { GLTF } from "@gltf-transform/core";
import { transformPoint } from "../../../math/matrix.ts";
import { subtract, type Vec3 } from "../../../math/vector.ts";
import { Pose } from "../../animation/pose.ts";
import { LIMITS } from "../../limits.ts";
import type { MeshModel, MeshPart, PartBinding } from "../../model.ts";
import { farOrigin } from "../far-origin.ts";
import { ImageList } from "../image-list.ts";
import type { Reading } from "../reading.ts";
import { Accessors } from "./accessors.ts";
import { BufferViews } from "./buffer-views.ts";
import { checkExtensions } from "./extensions.ts";
import { GltfFile, nameOf, openGlb } from "./gltf-file.ts";
import { readMaterial } from "./gltf-materials.ts";
import { readClips, readSkins } from "./gltf-rig.ts";
import { countInstances, placeInstances } from "./instances.ts";
import { type NodeTree, namesAbove, readNodeTree } from "./node-tree.ts";
import { type Geometry, Primitives } from "./primitives.ts";
import { restPose } from "./rest-pose.ts";
import { countTriangles, TRIANGLES } from "./topology.ts";

interface Drawn {
  index: number;
  node: GLTF.INode;
  mesh: GLTF.IMesh;
  primitives: GLTF.IMeshPrimitive[];
}

/** What the scene draws, checked against the limits. */
function listDrawn(indices: number[], file: GltfFile): Drawn[] {
  let [triangles, parts] = [0, 0];
  const drawn = indices.map((index) => {
    const node = file.get("nodes", index);
    const mesh = file.get("meshes", node.mesh);
    const counts = mesh.primitives.map((primitive) => countTriangles(primitive, file));
    if (mesh.primitives.some(({ mode = TRIANGLES }) => mode < TRIANGLES))
      file.reading.warn("Points and lines are not drawn.");
    const instances = countInstances(node, file);
    triangles += instances * counts.reduce((sum, count) => sum + count, 0);
    parts += Math.max(1, instances) * Math.max(1, counts.length);
    file.reading.limit(parts, LIMITS.objects, "mesh parts or more");
    return { index, node, mesh, primitives: mesh.primitives.filter((_, i) => counts[i] > 0) };
  });
  file.reading.limit(triangles, LIMITS.triangles, "triangles");
  return drawn;
}

/** Takes a still model that its nodes place far out, as on a map, to the origin. Gives where it was. */
function moveNearOrigin(drawn: Drawn[], tree: NodeTree, file: GltfFile): Vec3 | undefined {
  if (file.json.animations?.length) return undefined;
  const { worlds } = new Pose(tree.nodes, []);
  const corners = drawn.flatMap(({ index, primitives }) =>
    primitives.flatMap(({ attributes }) => {
      const { min, max } = file.get("accessors", attributes.POSITION);
      const world = Array.from(worlds[tree.places[index]]);
      return min && max ? [min, max].flatMap((corner) => transformPoint(world, corner as Vec3)) : [];
    }),
  );
  const origin = farOrigin(corners);
  for (const node of tree.nodes) if (origin && node.parent < 0) node.translation = subtract(node.translation, origin);
  return origin;
}

function bindSkin(node: GLTF.INode, { skin }: Geometry, file: GltfFile): PartBinding["skin"] {
  if (node.skin === undefined || !skin) return undefined;
  const { length } = file.get("skins", node.skin).joints;
  if (skin.joints.some((joint) => joint >= length))
    file.reading.fail(`a vertex uses a joint that skins[${node.skin}] lacks.`);
  return { index: node.skin, ...skin };
}

async function convert(file: GltfFile, format: "gltf" | "glb"): Promise<MeshModel> {
  const { reading } = file;
  checkExtensions(file);
  const tree = await readNodeTree(file);
  const drawn = listDrawn(tree.drawn, file);

  const views = new BufferViews(file);
  const accessors = new Accessors(file, views);
  const images = new ImageList(reading);
  const used = [...new Set(drawn.flatMap(({ primitives }) => primitives.map(({ material }) => material)))];
  const materialPlaces = new Map(used.map((index, place) => [index, place]));
  const materials = await Promise.all(used.map((index) => readMaterial(index, file, views, images)));
  const skins = await readSkins(file, tree, accessors);
  const placed: number[][] = [];
  for (const { node, index } of drawn)
    placed.push(await placeInstances(node, tree.places[index], tree.nodes, file, accessors));

  const origin = moveNearOrigin(drawn, tree, file);
  const pose = new Pose(tree.nodes, skins);
  const reader = new Primitives(file, views, accessors);
  const geometries = new Map<GLTF.IMeshPrimitive, Geometry>();
  const parts: MeshPart[] = [];
  const bindings: PartBinding[] = [];
  let triangles = 0;
  for (const [i, { index, node, mesh, primitives }] of drawn.entries()) {
    const [own, ...above] = namesAbove(tree.places[index], tree.nodes);
    const names = [...new Set([own, nameOf(mesh), ...above])].filter(Boolean);
    for (const primitive of placed[i].length ? primitives : []) {
      const place = materialPlaces.get(primitive.material) ?? 0;
      const { material, mappings } = materials[place];
      const geometry = geometries.get(primitive) ?? (await reader.read(primitive, `meshes[${node.mesh}]`, mappings));
      geometries.set(primitive, geometry);
      const { positions, normals, indices, targets, uvs, mapUvs, colors } = geometry;
      // Draco data may hold more than the JSON declared.
      triangles += (indices.length / 3) * placed[i].length;
      reading.limit(triangles, LIMITS.triangles, "triangles or more");
      if (colors) material.color ??= [1, 1, 1, 1];
      const skin = bindSkin(node, geometry, file);
      for (const instance of indices.length ? placed[i] : []) {
        const binding = { node: instance, positions, normals, targets, skin };
        bindings.push(binding);
        parts.push({ names, material: place, uvs, mapUvs, colors, ...(await restPose(binding, indices, pose, file)) });
      }
    }
  }

  const clips = await readClips(file, tree, accessors);
  return {
    kind: "mesh",
    format,
    up: "y",
    warnings: reading.warnings,
    parts,
    materials: materials.map(({ material }) => material),
    images: images.images,
    ...(origin && { origin }),
    ...(clips.length > 0 && { rig: { nodes: tree.nodes, skins, bindings, clips } }),
  };
}

async function convertChecked(file: GltfFile, format: "gltf" | "glb"): Promise<MeshModel> {
  try {
    return await convert(file, format);
  } catch (error) {
    if (!(error instanceof TypeError) || file.reading.options.signal?.aborted) throw error;
    // Sizes, indices and numbers have checks of their own. This is a list or an object where glTF has something else.
    return file.reading.fail(`does not have the structure of glTF (${error.message}).`);
  }
}

export function readGltf(bytes: Uint8Array, reading: Reading): Promise<MeshModel> {
  return convertChecked(new GltfFile(bytes, undefined, reading), "gltf");
}

export function readGlb(bytes: Uint8Array, reading: Reading): Promise<MeshModel> {
  return convertChecked(openGlb(bytes, reading), "glb");
}

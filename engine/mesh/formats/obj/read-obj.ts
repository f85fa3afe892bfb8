import type { MeshModel, MeshPart } from "../../model.ts";
import { srgbToLinear } from "../../srgb.ts";
import { farOriginOfDecimals } from "../far-origin.ts";
import { ImageList } from "../image-list.ts";
import { quote, type Reading } from "../reading.ts";
import { decodeText } from "../text.ts";
import { triangulate } from "../triangulate.ts";
import { convertMaterial, loadLibraries, materialFromName } from "./obj-materials.ts";
import type { MtlMap } from "./parse-mtl.ts";
import { type ObjFile, type ObjGroup, parseObj } from "./parse-obj.ts";

/** Gives each set of a position, a UV and a normal that the group uses its own vertex. */
async function indexGroup({ faces }: ObjGroup, file: ObjFile, textured: boolean, reading: Reading) {
  const vertexCount = file.positions.length / 3;
  const uvCount = file.uvs.length / 2;
  const normalCount = file.normals.length / 3;
  const places = new Map<number | string, number>();
  const vertices = { positions: [] as number[], uvs: [] as number[], normals: [] as number[] };
  const indices: number[] = [];
  for (let at = 0, face = 1; at < faces.length; face++) {
    const line = faces[at++];
    const corners: number[] = [];
    const cornerPlaces: number[] = [];
    for (let left = faces[at++]; left > 0; left--, at += 3) {
      const position = faces[at];
      const uv = textured ? faces[at + 1] : -1;
      if (position >= vertexCount)
        reading.fail(`line ${line} uses vertex ${position + 1}, and there are ${vertexCount}.`);
      if (uv >= uvCount) reading.fail(`line ${line} uses texture coordinate ${uv + 1}, and there are ${uvCount}.`);
      const fault = file.badVertices.get(position);
      if (fault) reading.fail(fault);
      const normal = faces[at + 2] >= 0 && faces[at + 2] < normalCount ? faces[at + 2] : -1;
      const packed = ((normal + 1) * (uvCount + 1) + uv + 1) * vertexCount + position;
      const key = Number.isSafeInteger(packed) ? packed : `${position} ${uv} ${normal}`;
      let place = places.get(key);
      if (place === undefined) {
        place = vertices.positions.push(position) - 1;
        vertices.uvs.push(uv);
        vertices.normals.push(normal);
        places.set(key, place);
      }
      corners.push(position);
      cornerPlaces.push(place);
    }
    for (const corner of triangulate(corners, file.positions)) indices.push(cornerPlaces[corner]);
    if (face % 512 === 0) await reading.checkpoint();
  }
  return { vertices, indices: new Uint32Array(indices) };
}

function gather(vertices: number[], size: number, value: (vertex: number, component: number) => number): Float32Array {
  const array = new Float32Array(vertices.length * size);
  for (let i = 0; i < vertices.length; i++) for (let j = 0; j < size; j++) array[i * size + j] = value(vertices[i], j);
  return array;
}

/** OBJ counts v from the bottom of the picture. */
function gatherUvs(vertices: number[], { uvs }: ObjFile, { scale, offset }: MtlMap): Float32Array {
  return gather(vertices, 2, (vertex, axis) => {
    const value = Math.fround((uvs[vertex * 2 + axis] ?? 0) * scale[axis] + offset[axis]);
    return Number.isFinite(value) ? (axis ? 1 - value : value) : 0;
  });
}

export async function readObj(bytes: Uint8Array, reading: Reading): Promise<MeshModel> {
  const file = await parseObj(decodeText(bytes), reading);
  if (file.positions.length === 0) reading.fail("has no vertices, so it is not an OBJ model.");
  const library = await loadLibraries(file.libraries, reading);
  const images = new ImageList(reading);
  const places = new Map([...new Set(file.groups.map((group) => group.material))].map((name, place) => [name, place]));
  const materials = await Promise.all(
    [...places.keys()].map((name) => {
      const mtl = library.materials.get(name);
      if (!mtl && name && library.complete) reading.warn(`The material ${quote(name)} is in no library.`);
      return mtl ? convertMaterial(name, mtl, images) : materialFromName(name);
    }),
  );

  const fullColor = file.colors.some((value) => value > 1.001) ? 255 : 1;
  const origin = farOriginOfDecimals([file.positions]);
  const parts: MeshPart[] = [];
  for (const group of file.groups) {
    const material = places.get(group.material) ?? 0;
    const mtl = library.materials.get(group.material);
    const { texture, opacityMap, emissiveMap } = materials[material];
    const map = (texture && mtl?.map) || (opacityMap && mtl?.alphaMap) || (emissiveMap && mtl?.emissiveMap);
    const { vertices, indices } = await indexGroup(group, file, map !== undefined, reading);
    const positions = gather(
      vertices.positions,
      3,
      (vertex, axis) => file.positions[vertex * 3 + axis] - (origin?.[axis] ?? 0),
    );
    const part: MeshPart = { names: group.names, material, positions, indices };
    if (vertices.normals.some((normal) => normal >= 0))
      part.normals = gather(vertices.normals, 3, (normal, axis) => file.normals[normal * 3 + axis] ?? 0);
    if (map) part.uvs = gatherUvs(vertices.uvs, file, map);
    if (file.colors.length > 0) {
      materials[material].color ??= [1, 1, 1, 1];
      part.colors = gather(vertices.positions, 4, (vertex, channel) =>
        channel === 3 ? 1 : srgbToLinear(Math.min(1, (file.colors[vertex * 3 + channel] ?? fullColor) / fullColor)),
      );
    }
    parts.push(part);
    await reading.checkpoint();
  }
  for (const fault of file.badVertices.values()) reading.warn(`A vertex that no face uses is left out: ${fault}`);
  return {
    ...(origin && { origin }),
    kind: "mesh",
    format: "obj",
    up: "y",
    warnings: reading.warnings,
    parts,
    materials,
    images: images.images,
  };
}

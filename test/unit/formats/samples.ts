// Small model files, written in memory.
import { encodePng } from "../../../cli/models/images.ts";
import { readModel } from "../../../engine/mesh/formats/read-model.ts";

export const bytesOf = (data) => (typeof data === "string" ? new TextEncoder().encode(data) : data);
export const PIXEL = encodePng({ width: 1, height: 1, data: [255, 0, 0, 255] });

export function read(data, name = "model", files = {}, options = {}) {
  const fetchFile = async (path) => {
    if (!Object.hasOwn(files, path)) throw new Error("HTTP 404");
    return bytesOf(files[path]);
  };
  return readModel(bytesOf(data), name, { fetchFile, ...options });
}

/** Each triangle as its nine coordinates. */
export function trianglesOf(model) {
  return model.parts.flatMap(({ positions, indices }) =>
    Array.from({ length: indices.length / 3 }, (_, i) =>
      [...indices.subarray(i * 3, i * 3 + 3)].flatMap((index) => [...positions.subarray(index * 3, index * 3 + 3)]),
    ),
  );
}

/** Twice a triangle's area as seen from +Z: negative when it faces away. */
export const areaFromAbove = ([ax, ay, , bx, by, , cx, cy]) => (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);

export function binaryStl(triangles, header = "", attribute = 0) {
  const bytes = Buffer.alloc(84 + triangles.length * 50);
  bytes.write(header, "latin1");
  bytes.writeUInt32LE(triangles.length, 80);
  for (const [i, triangle] of triangles.entries()) {
    for (const [j, value] of triangle.entries()) bytes.writeFloatLE(value, 96 + i * 50 + j * 4);
    bytes.writeUInt16LE(attribute, 132 + i * 50);
  }
  return bytes;
}

export function textStl(triangles, name = "part") {
  const vertices = (triangle) => [0, 3, 6].map((at) => `vertex ${triangle.slice(at, at + 3).join(" ")}\n`).join("");
  const facets = triangles.map(
    (triangle) => `facet normal 0 0 1\nouter loop\n${vertices(triangle)}endloop\nendfacet\n`,
  );
  return `solid ${name}\n${facets.join("")}endsolid ${name}\n`;
}

/** A glTF file's JSON with one triangle in an embedded buffer. `change` edits it, and may add accessors. */
export function gltf(change = () => {}) {
  const json = { asset: { version: "2.0" }, buffers: [], bufferViews: [], accessors: [] };
  const view = (array, more = {}) => {
    const uri = `data:application/octet-stream;base64,${Buffer.from(array.buffer).toString("base64")}`;
    const { byteLength } = array;
    return json.bufferViews.push({ buffer: json.buffers.push({ uri, byteLength }) - 1, byteLength, ...more }) - 1;
  };
  const accessor = (type, values, more = {}) => {
    const array = Array.isArray(values) ? new Float32Array(values) : values;
    const componentType = { Float32Array: 5126, Uint16Array: 5123, Uint8Array: 5121, Int8Array: 5120 }[
      array.constructor.name
    ];
    const count = array.length / { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 }[type];
    return json.accessors.push({ bufferView: view(array), type, componentType, count, ...more }) - 1;
  };
  const primitive = { attributes: { POSITION: accessor("VEC3", [0, 0, 0, 1, 0, 0, 0, 1, 0]) } };
  const node = { mesh: 0 };
  Object.assign(json, { meshes: [{ primitives: [primitive] }], nodes: [node], scenes: [{ nodes: [0] }] });
  change({ json, node, primitive, accessor, view });
  return JSON.stringify(json);
}

/** A triangle that is skinned, morphed, textured and animated. */
export const RIGGED_GLTF = gltf(({ json, node, primitive, accessor }) => {
  json.nodes.push({ name: "hip", children: [2] }, { name: "knee", translation: [0, 1, 0] });
  json.scenes[0].nodes.push(1);
  json.skins = [{ joints: [1, 2] }];
  Object.assign(node, { skin: 0, weights: [0.5] });
  Object.assign(primitive, {
    material: 0,
    indices: accessor("SCALAR", new Uint16Array([0, 1, 2])),
    targets: [{ POSITION: accessor("VEC3", [0, 0, 2, 0, 0, 0, 0, 0, 0]) }],
  });
  Object.assign(primitive.attributes, {
    TEXCOORD_0: accessor("VEC2", [0, 0, 1, 0, 0, 1]),
    JOINTS_0: accessor("VEC4", new Uint8Array([0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0])),
    WEIGHTS_0: accessor("VEC4", [1, 0, 0, 0, 2, 2, 0, 0, 1, 0, 0, 0]),
  });
  json.materials = [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 }, baseColorFactor: [1, 1, 1, 1] } }];
  json.textures = [{ source: 0 }];
  json.images = [{ uri: `data:image/png;base64,${Buffer.from(PIXEL).toString("base64")}` }];
  const samplers = [{ input: accessor("SCALAR", [0, 1]), output: accessor("VEC3", [0, 1, 0, 0, 3, 0]) }];
  json.animations = [{ samplers, channels: [{ sampler: 0, target: { node: 2, path: "translation" } }] }];
});

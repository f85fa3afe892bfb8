import fc from "fast-check";
import { Matrix4, Quaternion, Vector3 } from "three";
import { afterEach, describe, expect, test, vi } from "vitest";
import { measureModel } from "../../../engine/mesh/measure-model.ts";
import { compressedSquare } from "./compressed.ts";
import { areaFromAbove, gltf, PIXEL, RIGGED_GLTF, read, trianglesOf } from "./samples.ts";

const triangles = async (change) => trianglesOf(await read(gltf(change)));
const close = (values) => values.map((value) => expect.closeTo(value, 3));
const SQUARE = [0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0];

describe("geometry", () => {
  test.each([
    ["strip", 5, [0, 1, 2, 3]],
    ["fan", 6, [0, 1, 3, 2]],
  ])("every triangle of a %s faces the same way", async (_, mode, order) => {
    const list = await triangles(({ primitive, accessor }) => {
      const attributes = { POSITION: accessor("VEC3", SQUARE) };
      Object.assign(primitive, { mode, attributes, indices: accessor("SCALAR", new Uint8Array(order)) });
    });
    expect(list.map(areaFromAbove)).toEqual([1, 1]);
  });

  test("a mirrored node still faces outward", async () => {
    const list = await triangles(({ node }) => Object.assign(node, { scale: [-2, 1, 1] }));
    expect(list.map(areaFromAbove)).toEqual([2]);
  });

  test("any chain of matrices gives what three.js computes", () => {
    const triple = (values) => fc.tuple(values, values, values);
    const small = fc.integer({ min: -3, max: 3 });
    const matrices = fc
      .tuple(triple(small), triple(small), small, triple(fc.constantFrom(-2, -1, 0.5, 1)))
      .map(([t, q, w, s]) =>
        new Matrix4().compose(new Vector3(...t), new Quaternion(...q, w).normalize(), new Vector3(...s)),
      );
    return fc.assert(
      fc.asyncProperty(matrices, matrices, async (outer, inner) => {
        const model = await read(
          gltf(
            ({ json }) =>
              (json.nodes = [
                { matrix: outer.toArray(), children: [1] },
                { matrix: inner.toArray(), mesh: 0 },
              ]),
          ),
        );
        const moved = [0, 3, 6].flatMap((at) =>
          new Vector3().fromArray(SQUARE, at).applyMatrix4(inner).applyMatrix4(outer).toArray(),
        );
        expect([...model.parts[0].positions]).toEqual(close(moved));
      }),
      { seed: 3 },
    );
  });

  test("reads interleaved, normalised and sparse data", async () => {
    const list = await triangles(({ json, view }) => {
      const bufferView = view(new Int8Array([9, 0, 0, 0, 9, 127, 0, 0, 9, 0, 0, 0]), { byteStride: 4 });
      const indices = { bufferView: view(new Uint8Array([2])), componentType: 5121 };
      const sparse = { count: 1, indices, values: { bufferView: view(new Int8Array([0, -128, 0])) } };
      Object.assign(json.accessors[0], { bufferView, byteOffset: 1, componentType: 5120, normalized: true, sparse });
    });
    expect(list).toEqual([[0, 0, 0, 1, 0, 0, 0, -1, 0]]);
  });

  test("draws each instance, and only the default scene", async () => {
    const list = await triangles(({ json, node, accessor }) => {
      node.extensions = {
        EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: accessor("VEC3", [5, 0, 0, 7, 0, 0]) } },
      };
      node.scale = [2, 2, 2];
      json.nodes.push({ mesh: 0 });
    });
    expect(list.map(([x]) => x)).toEqual([10, 14]);
  });

  test("the rest pose is morphed, then skinned with weights that add up to 1", async () => {
    expect(trianglesOf(await read(RIGGED_GLTF))).toEqual([[0, 0, 1, 1, 0.5, 0, 0, 2, 0]]);
  });

  test("a tree 20,000 deep is no problem", async () => {
    const [[x]] = await triangles(({ json }) => {
      json.nodes = Array.from({ length: 20_000 }, (_, i) => ({ translation: [1, 0, 0], children: [i + 1] }));
      json.nodes.push({ mesh: 0 });
    });
    expect(x).toBe(20_000);
  });
});

test("reads a material with its texture's wrap and transform, and fetches no image that is not drawn", async () => {
  const file = gltf(({ json, primitive, accessor }) => {
    primitive.material = 0;
    primitive.attributes.TEXCOORD_1 = accessor("VEC2", [0, 0, 1, 0, 0, 1]);
    const KHR_texture_transform = { offset: [1, 2], rotation: Math.PI / 2, scale: [3, 4], texCoord: 1 };
    const pbrMetallicRoughness = {
      baseColorFactor: [1, 0.5, 0, 0.5],
      baseColorTexture: { index: 0, extensions: { KHR_texture_transform } },
    };
    json.materials = [
      { pbrMetallicRoughness, normalTexture: { index: 1 }, doubleSided: true, alphaMode: "MASK", alphaCutoff: 0.25 },
    ];
    json.textures = [{ source: 0, sampler: 0 }, { source: 1 }];
    json.samplers = [{ wrapS: 33_071, wrapT: 33_648, magFilter: 9728 }];
    json.images = [{ uri: "r%C3%B6d 100%.png" }, { uri: "absent.png" }];
  });
  const model = await read(file, "a.gltf", { "röd 100%.png": PIXEL });
  const texture = { image: 0, wrapU: "clamp", wrapV: "mirror", pixelated: true };
  expect(model.materials).toMatchObject([
    { color: [1, 0.5, 0, 0.5], doubleSided: true, alphaMode: "mask", alphaCutoff: 0.25, texture },
  ]);
  expect([...model.parts[0].uvs]).toEqual(close([1, 2, 1, -1, 5, 2]));
  expect(model.warnings).toEqual([]);
});

describe.each(["Draco", "meshopt"])("%s", (name) => {
  afterEach(() => vi.restoreAllMocks());

  test("is unpacked", async () => {
    const model = await read(await compressedSquare(name));
    expect(measureModel(model)).toMatchObject({ triangles: 2, surfaceArea: expect.closeTo(1, 3) });
    expect([...model.parts[0].colors]).toEqual(close(new Array(16).fill(0.2)));
  });

  test("says so when damaged", async () => {
    const file = Buffer.from(await compressedSquare(name));
    await expect(read(file.fill(7, file.indexOf("BIN\0") + 4))).rejects.toThrow(`damaged ${name} data`);
  });

  test("says so where WebAssembly is forbidden", async () => {
    const file = await compressedSquare(name);
    vi.spyOn(WebAssembly, "compile").mockRejectedValue(new WebAssembly.CompileError("Refused"));
    await expect(read(file)).rejects.toThrow(new RegExp(`${name}.*WebAssembly.*wasm-unsafe-eval`));
  });
});

test.each([
  ["its node tree has a cycle", ({ json }) => (json.nodes = [{ children: [1] }, { children: [0] }])],
  ["nodes[1] has two parents or is in a cycle", ({ json }) => (json.nodes = [{ children: [1] }, { children: [1] }])],
  ["refers to meshes[4], which does not exist", ({ node }) => (node.mesh = 4)],
  [
    "meshes[0] uses vertex 3, and there are 3",
    ({ primitive, accessor }) => (primitive.indices = accessor("SCALAR", new Uint8Array([0, 1, 3]))),
  ],
  [
    "meshes[0] has NaN in the position of vertex 1",
    ({ primitive, accessor }) => (primitive.attributes.POSITION = accessor("VEC3", SQUARE.with(4, Number.NaN))),
  ],
  ["accessors[0] runs past its data", ({ json }) => (json.accessors[0].count = 6)],
  ['its buffer "gone.bin" could not be read: HTTP 404', ({ json }) => (json.buffers[0].uri = "gone.bin")],
  ["buffers[0] is cut short", ({ json }) => (json.buffers[0].byteLength = 99)],
  ["the scale of nodes[0] should be 3 numbers", ({ node }) => (node.scale = [1, null, 1])],
  ['requires the glTF extension "ACME_magic"', ({ json }) => (json.extensionsRequired = ["ACME_magic"])],
  ['is glTF "1.0"', ({ json }) => (json.asset.version = "1.0")],
  ["has 1,000,000,000 triangles, and the limit is 2,000,000", ({ json }) => (json.accessors[0].count = 3e9)],
  [
    "has 48,000,000,0",
    ({ json, primitive }) =>
      (primitive.attributes.COLOR_0 = json.accessors.push({ type: "VEC4", componentType: 5126, count: 3e9 }) - 1),
  ],
])("reports: %s", (cause, change) => expect(read(gltf(change), "a.gltf")).rejects.toThrow(`a.gltf: ${cause}`));

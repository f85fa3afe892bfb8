// Files as exporters really write them.
import { readFile } from "node:fs/promises";
import { describe, expect, test } from "vitest";
import { decodeImage } from "../../../cli/models/images.ts";
import { readModelFile } from "../../../cli/models/read-model-file.ts";
import { measureModel, planModel, readModel } from "../../../engine/library/mesh.ts";
import { decodeTga } from "../../../engine/mesh/tga.ts";
import { binaryStl, read, textStl } from "./samples.ts";

const FOLDER = "fixtures/faults/models/";
const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 1, 0];
const open = async (name: string) =>
  readModel(await readFile(FOLDER + name), name, { fetchFile: (path) => readFile(FOLDER + path) });
const planOf = async (name: string) => planModel(await open(name), { decodeImage });
const editGltf = async (name: string, edit) => {
  const json = JSON.parse(await readFile(FOLDER + name, "utf8"));
  edit(json);
  return read(JSON.stringify(json));
};

test.each([
  ["stl-no-endsolid.stl", /endsolid/],
  ["stl-count-zero.stl", /counts no triangles/],
  ["obj-decimal-commas.obj", /decimal commas/],
  ["obj-nan-vertex.obj", /no face uses.*line 9/],
])("%s is the tetrahedron, with a warning", async (name, warning) => {
  const model = await open(name);
  expect(measureModel(model)).toMatchObject({
    triangles: 4,
    surfaceArea: expect.closeTo(5.3236, 3),
    bounds: { min: [0, 0, 0], max: [1.5, 1.5, 1.5] },
  });
  expect(model.warnings).toEqual([expect.stringMatching(warning)]);
});

describe("STL", () => {
  test("facets have their own colours", async () => {
    const colors = (await planOf("stl-facet-colours.stl")).polygons.map(({ color }) =>
      color.slice(0, 3).map(Math.round).join(""),
    );
    expect(colors.sort()).toEqual(["001", "010", "100", "110"]);
  });

  test("mixed winding shows both sides, and right winding one", async () => {
    const sides = async (name) => (await open(name)).materials[0].doubleSided;
    expect([await sides("stl-mixed-winding.stl"), await sides("stl-facet-colours.stl")]).toEqual([true, false]);
  });

  test.each([
    ["two words", textStl([TRIANGLE]).replace("endsolid", "end solid")],
    ["zeros", `${textStl([TRIANGLE])}\0\0\0`],
    ["no spare bytes", binaryStl([TRIANGLE]).subarray(0, -2)],
  ])("a file may end with %s", async (_, file) => expect(measureModel(await read(file, "a.stl")).triangles).toBe(1));

  test("a file that stops within a facet is still refused", () =>
    expect(read(textStl([TRIANGLE]).replace(/endsolid.*/s, "facet normal 0"), "a.stl")).rejects.toThrow("cut short"));
});

describe("map coordinates keep their detail", () => {
  test("in OBJ", async () => {
    const { surfaceArea, bounds } = measureModel(await open("obj-map-coordinates.obj"));
    expect([surfaceArea, bounds.min[1], bounds.max[1]]).toEqual([
      expect.closeTo(0.0946, 4),
      5403000,
      expect.closeTo(5403000.2, 4),
    ]);
  });

  test("in STL", async () => {
    const far = TRIANGLE.map((value, i) => value * 0.2 + (i % 3 === 1 ? 5403000 : 0));
    expect(measureModel(await read(textStl([far]))).surfaceArea).toBeCloseTo(0.02, 5);
  });

  test("in glTF", async () => {
    const model = await editGltf(
      "gltf-emissive-texture.gltf",
      ({ nodes }) => (nodes[0].translation = [0, 54030000, 0]),
    );
    expect(measureModel(model)).toMatchObject({
      surfaceArea: expect.closeTo(5.3236, 3),
      bounds: { max: [1.5, 54030001.5, 1.5] },
    });
  });
});

describe("textures", () => {
  test.each(["obj-tga.obj", "obj-texture-case.obj"])("%s is green", async (name) => {
    const [red, green] = (await planOf(name)).polygons[0].color;
    expect(green).toBeGreaterThan(red * 5);
  });

  test("the command finds a texture in any letter case", async () =>
    expect((await readModelFile(`${FOLDER}obj-texture-case.obj`)).images).toHaveLength(1));

  test("a TGA may be run-length coded and start at the bottom", () => {
    const header = [0, 0, 10, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 2, 0, 32, 8];
    const file = Uint8Array.of(...header, 0x81, 1, 2, 3, 4, 1, 5, 6, 7, 8, 9, 10, 11, 12);
    expect([...decodeTga(file).data]).toEqual([7, 6, 5, 8, 11, 10, 9, 12, 3, 2, 1, 4, 3, 2, 1, 4]);
    expect(() => decodeTga(file.subarray(0, -1))).toThrow("cut short");
  });

  test("an alpha map cuts a disc", async () => {
    const alpha = (await planOf("obj-alpha-map.obj")).polygons[0].color[3];
    expect(alpha > 0.4 && alpha < 0.85).toBe(true);
  });

  test("a transmission map of zero leaves a surface solid", async () =>
    expect((await planOf("gltf-transmission-texture.gltf")).polygons[0].opaque).toBe(true));

  test("an emissive map glows whatever the light", async () => {
    const { color, glow } = (await planOf("gltf-emissive-texture.gltf")).polygons[0];
    expect(Math.min(color[1], glow)).toBeGreaterThan(0.9);
  });
});

describe("glTF", () => {
  test("a hidden node is not drawn", async () =>
    expect(measureModel(await open("gltf-hidden-node.gltf")).triangles).toBe(2));

  test("a bad number in a node that is not drawn is only a warning", async () => {
    const model = await editGltf("gltf-hidden-node.gltf", ({ nodes }) => nodes.push({ translation: [null, 0, 0] }));
    expect(model.warnings).toEqual([expect.stringMatching(/not drawn.*translation/)]);
  });

  test("every extension that is not read is named", async () => {
    const unread = [
      "KHR_materials_sheen",
      "KHR_lights_punctual",
      "KHR_animation_pointer",
      "KHR_xmp_json_ld",
      "ACME_magic",
    ];
    const model = await editGltf("gltf-hidden-node.gltf", (json) => json.extensionsUsed.push(...unread));
    expect(model.warnings).toEqual(unread.map((name) => expect.stringContaining(name)));
  });
});

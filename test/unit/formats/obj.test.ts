import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { resolveSideFile } from "../../../engine/mesh/formats/side-files.ts";
import { areaFromAbove, PIXEL, read, trianglesOf } from "./samples.ts";

const VERTICES = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";
const TRIANGLE = [[0, 0, 0, 1, 0, 0, 0, 1, 0]];
const withMaterial = (mtl, files = {}) =>
  read(`mtllib a.mtl\n${VERTICES}vt 0 0\nvt 1 0.25\nusemtl m\nf 1/1 2/2 3/1`, "a.obj", {
    "a.mtl": `newmtl m\n${mtl}`,
    ...files,
  });

describe("geometry", () => {
  test.each([
    ["negative indices", `${VERTICES}f -3 -2 -1\nv 9 9 9`],
    ["faces before their vertices", `f 1 2 3\n${VERTICES}`],
    ["normals and no UVs", `${VERTICES}vn 0 0 1\nf 1//1 2//1 3//1`],
    ["line continuations", `${VERTICES}f 1 \\\n 2\\\n 3`],
    ["comments, one ending in a backslash", `# from C:\\models\\\n${VERTICES}f 1 2 3 # lid`],
  ])("reads %s", async (_, text) => expect(trianglesOf(await read(text))).toEqual(TRIANGLE));

  test("covers any star-shaped polygon exactly, keeping its winding", () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.integer({ min: 1, max: 50 }), { minLength: 4, maxLength: 40 }),
        fc.boolean(),
        async (radii, reversed) => {
          const step = ((reversed ? -2 : 2) * Math.PI) / radii.length;
          const vertices = radii.map(
            (radius, i) => `v ${radius * Math.cos(i * step)} ${radius * Math.sin(i * step)} 0\n`,
          );
          const areas = trianglesOf(await read(`${vertices.join("")}f ${radii.map((_, i) => i + 1).join(" ")}`)).map(
            areaFromAbove,
          );
          const whole = radii.reduce((sum, radius, i) => sum + radius * radii.at(i - 1) * Math.sin(step), 0);
          expect(areas).toHaveLength(radii.length - 2);
          expect(areas.reduce((sum, area) => sum + Math.abs(area), 0) / Math.abs(whole)).toBeCloseTo(1, 4);
          expect(areas.reduce((sum, area) => sum + area, 0) / whole).toBeCloseTo(1, 4);
        },
      ),
      { seed: 1 },
    ));

  test.each(["1 0 0", "255 0 0"])("reads the vertex colour %s", async (red) => {
    const { parts } = await read(`v 0 0 0 ${red}\nv 1 0 0\nv 0 1 0 0 0 0\nf 1 2 3`);
    expect([...parts[0].colors]).toEqual([1, 0, 0, 1, 1, 1, 1, 1, 0, 0, 0, 1]);
  });

  test("names parts by object and group", async () => {
    const { parts } = await read(`${VERTICES}o Car\ng wheel\nf 1 2 3\no Tree\nf 1 2 3`);
    expect(parts.map((part) => part.names)).toEqual([["Car", "wheel"], ["Tree"]]);
  });

  test.each([
    [`${VERTICES}f 1 2 4`, "a.obj: line 4 uses vertex 4, and there are 3."],
    [`${VERTICES}f 1 2 0`, 'a.obj: line 4 has the bad index "0".'],
    [`${VERTICES}v 1 nan 0\nf 1 2 4`, 'a.obj: line 4 has "nan" where a number like -1.5 should be.'],
    [`${VERTICES}v 1,5,2 0 0\nf 1 2 4`, 'a.obj: line 4 has "1,5,2" where a number like -1.5 should be.'],
    [`${VERTICES}v 1e99 0 0\nf 1 2 4`, 'a.obj: line 4 has "1e99" where a number like -1.5 should be.'],
    [`${VERTICES}v 1 0`, "a.obj: line 4 has a vertex with 2 coordinates, not 3."],
  ])("names the line of a fault (%#)", (text, message) => expect(read(text, "a.obj")).rejects.toThrow(message));
});

describe("materials", () => {
  test("turns sRGB colours linear, and reads opacity and glow", async () => {
    const [material] = (await withMaterial("Kd 1 0.5 0\nKe 0 0 1\nd 0.25")).materials;
    expect(material).toMatchObject({
      color: [1, expect.closeTo(0.214, 3), 0, 0.25],
      emissive: [0, 0, 1],
      alphaMode: "blend",
    });
  });

  test("takes `d 0` as opaque only when every material has it", async () => {
    expect((await withMaterial("Kd 1 1 1\nd 0")).materials[0].color[3]).toBe(1);
    expect((await withMaterial("Kd 1 1 1\nd 0\nnewmtl other\nd 1")).materials[0].color[3]).toBe(0);
  });

  test.each([
    [".\\maps\\red brick.png", "maps/red brick.png"],
    ["C:\\Users\\me\\red brick.png", "red brick.png"],
    ["moved/red.png", "red.png"],
    ["-bm 1 -s 1 1 1 2.png", "2.png"],
  ])("finds the texture %s", async (written, path) => {
    const model = await withMaterial(`map_Kd ${written}`, { [path]: PIXEL });
    expect(model).toMatchObject({ warnings: [], images: [{ mimeType: "image/png", width: 1, height: 1 }] });
    expect([...model.parts[0].uvs]).toEqual([0, 1, 1, 0.75, 0, 1]);
  });

  test("applies a map's scale, offset and clamp", async () => {
    const { parts, materials } = await withMaterial("map_Kd -s 2 2 -o 0.5 0 -clamp on t.png", { "t.png": PIXEL });
    expect([...parts[0].uvs]).toEqual([0.5, 1, 2.5, 0.5, 0.5, 1]);
    expect(materials[0].texture.wrapU).toBe("clamp");
  });

  test("looks for textures beside the library that the caller chose", async () => {
    const files = { "skins/b.mtl": "newmtl m\nmap_Kd t.png", "skins/t.png": PIXEL };
    const model = await read(`mtllib a.mtl\n${VERTICES}usemtl m\nf 1 2 3`, "a.obj", files, { mtl: "skins/b.mtl" });
    expect(model).toMatchObject({ warnings: [], images: [{ name: "t.png" }] });
  });

  test("draws without a missing library or texture, and says so", async () => {
    const bare = await read(`mtllib gone.mtl\n${VERTICES}usemtl m\nf 1 2 3`);
    expect(trianglesOf(bare)).toEqual(TRIANGLE);
    expect(bare.warnings).toEqual(['The material library "gone.mtl" is left out: HTTP 404.']);
    expect((await withMaterial("map_Kd gone.png")).warnings).toEqual(['The texture "gone.png" is left out: HTTP 404.']);
  });

  test("leaves out a texture that is over the limit, going by its header", async () => {
    const huge = Buffer.from(PIXEL);
    huge.writeUInt32BE(60_000, 16);
    const model = await withMaterial("map_Kd t.png", { "t.png": huge });
    expect(model).toMatchObject({
      images: [],
      warnings: [expect.stringContaining("60000×1 pixels, and the limit is 16384")],
    });
  });

  test("encodes a side file's name in its address", () => {
    expect(resolveSideFile("../a b#1%.png", "http://localhost/m/x.obj?v=2")).toBe("http://localhost/a%20b%231%25.png");
  });
});

describe("as people save text", () => {
  const obj = `mtllib café.mtl\no Thé\n${VERTICES}usemtl crème\nf 1 2 3\n`;
  const mtl = "newmtl crème\nKd 1 0 0\n";
  const utf16 = (text) => Buffer.from(text, "utf16le");

  test.each([
    ["with a byte-order mark", (text) => `\ufeff${text}`],
    ["in UTF-16LE", (text) => utf16(`\ufeff${text}`)],
    ["in UTF-16BE", (text) => utf16(`\ufeff${text}`).swap16()],
    ["in unmarked UTF-16", utf16],
    ["in Latin-1", (text) => Buffer.from(text, "latin1")],
    ["with CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["with CR", (text) => text.replaceAll("\n", "\r")],
    ["with tabs", (text) => text.replaceAll(" ", "\t")],
  ])("%s", async (_, save) => {
    const model = await read(save(obj), "A.OBJ", { "café.mtl": save(mtl) });
    expect(model).toEqual(await read(obj, "a.obj", { "café.mtl": mtl }));
    expect(model.materials[0].color).toEqual([1, 0, 0, 1]);
  });
});

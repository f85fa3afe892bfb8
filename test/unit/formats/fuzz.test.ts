// A damaged file gives a sound model or a ModelError, and nothing else. For a longer run, set FUZZ_RUNS and FUZZ_SEED.
import fc from "fast-check";
import { expect, test } from "vitest";
import { ModelError, meshVoxels, motionOf, Poser } from "../../../engine/library/mesh.ts";
import { voxChunk, voxFile, voxShape } from "../../../scripts/models/write-vox.ts";
import { binaryStl, bytesOf, PIXEL, RIGGED_GLTF, read, textStl } from "./samples.ts";

const RUN = { numRuns: Number(process.env.FUZZ_RUNS ?? 500), seed: Number(process.env.FUZZ_SEED ?? 4) };
const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 1, 0];
const OBJ = "mtllib a.mtl\nv 0 0 0 1 0 0\nv 2 0 0\nv 1 1 0\nv 1 3 0\nvt 0 1\ng a\nusemtl m\nf 1/1 2/1 3/1 -1/-1\n";
const MTL = "newmtl m\nKd 1 0.5 0\nd 0.5\nmap_Kd -s 2 2 -o 1 1 t.png\n";
const SIDE_FILES = { "a.mtl": MTL, "t.png": PIXEL };

function glb(text) {
  const header = new Uint32Array([0x46546c67, 2, 20 + text.length, text.length, 0x4e4f534a]);
  return Buffer.concat([new Uint8Array(header.buffer), bytesOf(text)]);
}

const SAMPLES = {
  "a.obj": OBJ,
  "text.stl": textStl([TRIANGLE, TRIANGLE]),
  "binary.stl": binaryStl([TRIANGLE, TRIANGLE], "COLOR=abcd"),
  "a.glb": glb(RIGGED_GLTF),
  "a.vox": voxFile(
    voxShape([2, 2, 2], [[1, 0, 1, 1]]),
    voxChunk("nTRN", 0, {}, 1, -1, 0, 1, { _r: "17", _t: "1 2 3" }),
    voxChunk("nGRP", 1, {}, 1, 2),
    voxChunk("nSHP", 2, {}, 1, 0, {}),
    voxChunk("MATL", 1, { _type: "_glass", _alpha: "0.5" }),
  ),
};

async function expectSoundOrRefused(name, reading) {
  const model = await reading.catch((error) => {
    if (!(error instanceof ModelError)) throw error;
    expect(error.message.startsWith(`${name}: `)).toBe(true);
  });
  if (model?.kind === "voxels") await meshVoxels(model.grid);
  for (const { positions, indices, uvs, colors, material } of model?.parts ?? []) {
    const vertices = positions.length / 3;
    expect(indices.length > 0 && indices.length % 3 === 0 && indices.every((index) => index < vertices)).toBe(true);
    const { texture, color = [] } = model.materials[material];
    expect([...positions, ...(uvs ?? []), ...(colors ?? []), ...color].every(Number.isFinite)).toBe(true);
    if (texture) expect([uvs.length, texture.image in model.images]).toEqual([vertices * 2, true]);
    if (colors) expect(colors).toHaveLength(vertices * 4);
  }
  for (const clip of model?.rig?.clips.keys() ?? []) {
    expect(new Poser(model).pose(clip, 0.5)).toHaveLength(motionOf(model, clip).length);
  }
}

const insertions = fc.oneof(
  fc.uint8Array({ maxLength: 4 }),
  fc
    .constantFrom("-", "\n", " ", "/", "\\\n", "e99", "NaN", "99999999999", "\xff\xff\xff\x7f")
    .map((text) => Buffer.from(text, "latin1")),
);

function damaged(sample) {
  const edit = fc.tuple(
    fc.noBias(fc.nat(sample.length)),
    fc.constantFrom("overwrite", "overwrite", "insert", "cut"),
    insertions,
  );
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) =>
    edits.reduce((bytes, [at, kind, patch]) => {
      const resume = { overwrite: at + patch.length, insert: at, cut: bytes.length }[kind];
      return Buffer.concat([bytes.subarray(0, at), patch, bytes.subarray(resume)]);
    }, bytesOf(sample)),
  );
}

test.each(Object.keys(SAMPLES))("damaged bytes in %s", (name) =>
  fc.assert(
    fc.asyncProperty(damaged(SAMPLES[name]), (file) => expectSoundOrRefused(name, read(file, name, SIDE_FILES))),
    RUN,
  ),
);

test.each(Object.keys(SIDE_FILES))("damaged bytes in the side file %s", (side) =>
  fc.assert(
    fc.asyncProperty(damaged(SIDE_FILES[side]), (file) =>
      expectSoundOrRefused("a.obj", read(OBJ, "a.obj", { ...SIDE_FILES, [side]: file })),
    ),
    RUN,
  ),
);

test("wrong values anywhere in glTF's JSON", () => {
  const slots = (value) =>
    typeof value === "object" && value ? Object.keys(value).flatMap((key) => [[value, key], ...slots(value[key])]) : [];
  const values = fc.constantFrom(
    undefined,
    null,
    -1,
    0,
    1,
    2,
    3,
    0.5,
    4e9,
    1e300,
    "",
    "1",
    "length",
    "VEC4",
    true,
    [],
    [0],
    [[]],
    {},
    { length: 4e9 },
  );
  return fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(fc.noBias(fc.nat()), values), { minLength: 1, maxLength: 2 }), (changes) => {
      const json = JSON.parse(RIGGED_GLTF);
      const all = slots(json);
      for (const [pick, value] of changes) Reflect.set(...all[pick % all.length], value);
      return expectSoundOrRefused("a.gltf", read(JSON.stringify(json), "a.gltf"));
    }),
    { ...RUN, numRuns: RUN.numRuns * 3 },
  );
});

import { expect, test } from "vitest";
import { VoxelWorld } from "../../../engine/mesh/voxels/voxel-world.ts";
import { voxChunk, voxFile, voxShape } from "../../../scripts/models/write-vox.ts";
import { read } from "./samples.ts";

const BAR = voxShape([3, 1, 1], [[2, 0, 0, 1]]);
const transform = (id, child, frame = {}, { attributes = {}, layer = 0 } = {}) =>
  voxChunk("nTRN", id, attributes, child, -1, layer, 1, frame);
const group = (id, ...children) => voxChunk("nGRP", id, {}, children.length, ...children);
const shape = (id) => voxChunk("nSHP", id, {}, 1, 0, {});
const voxelsOf = async (...chunks) => new VoxelWorld((await read(voxFile(...chunks))).grid).list();

test("a file without colours has the default palette", async () => {
  const voxels = await voxelsOf(
    voxShape(
      [9, 1, 1],
      [1, 2, 7, 37, 215, 216, 226, 236, 255].map((index, x) => [x, 0, 0, index]),
    ),
  );
  expect(voxels.map(({ color }) => color).join(" ")).toBe(
    "#ffffff #ffffcc #ffccff #ccffff #000033 #ee0000 #00ee00 #0000ee #111111",
  );
});

test("transforms nest, and turn a model about its middle", async () => {
  const quarterTurn = { _r: String(0b0010001), _t: "10 0 0" };
  const voxels = await voxelsOf(BAR, transform(0, 1, quarterTurn), transform(1, 2, { _t: "5 0 7" }), shape(2));
  expect(voxels).toMatchObject([{ x: 9, y: 6, z: 7 }]);
});

test("hidden nodes and layers are left out", async () => {
  const voxels = await voxelsOf(
    BAR,
    transform(0, 1),
    group(1, 2, 3, 4),
    transform(2, 5, { _t: "0 0 1" }, { attributes: { _hidden: "1" } }),
    transform(3, 5, { _t: "0 0 2" }, { layer: 7 }),
    transform(4, 5, { _t: "0 0 3" }),
    shape(5),
    voxChunk("LAYR", 7, { _hidden: "1" }, -1),
  );
  expect(voxels).toMatchObject([{ z: 3 }]);
});

test.each([
  [{ _type: "_glass", _alpha: "0.9" }, "glass", 0.9],
  [{ _type: "_metal", _weight: "0.5" }, "metal", 0.5],
  [{ _type: "_emit", _emit: "0.5", _flux: "2" }, "emissive", 4],
  [{ _type: "_diffuse", _weight: "1" }, undefined, undefined],
])("reads the material %j", async (properties, finish, strength) => {
  const [voxel] = await voxelsOf(BAR, voxChunk("MATL", 1, properties));
  expect([voxel.finish, voxel.strength]).toEqual([finish, strength]);
});

const doubling = (levels) => Array.from({ length: levels }, (_, id) => group(id, id + 1, id + 1));
const SLAB = voxShape(
  [100, 100, 1],
  Array.from({ length: 10_000 }, (_, i) => [i % 100, Math.floor(i / 100), 0, 1]),
);

test.each([
  [voxFile(BAR, transform(0, 1), group(1, 0)), "has a cycle through node 0"],
  [voxFile(BAR, transform(0, 9)), "scene node 9, which does not exist"],
  [voxFile(BAR).subarray(0, 50), "is cut short"],
  [voxFile(voxChunk("SIZE", 1, 1, 1), voxChunk("XYZI", 2 ** 30)), "XYZI chunk that is shorter than its contents"],
  [voxFile(BAR, transform(0, 1, { _t: "99999 0 0" }), shape(1)), "the limit is 8192 from the origin"],
  [voxFile(BAR, ...doubling(60), shape(60)), "scene nodes or more, and the limit is 200,000"],
  [voxFile(SLAB, ...doubling(12), shape(12)), "has 40,960,000 voxels, and the limit is 20,000,000"],
])("names a fault (%#)", (file, cause) => expect(read(file, "a.vox")).rejects.toThrow(cause));

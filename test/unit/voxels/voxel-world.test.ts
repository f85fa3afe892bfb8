import fc from "fast-check";
import { expect, test } from "vitest";
import { deserializeVoxels, serializeVoxels, VoxelWorld } from "../../../engine/library/mesh.ts";

const STORED = '{"format":"cssvr-voxels","version":1,"palette":[{"color":"#ff8800"}],"runs":[-1,2,3,2,0]}';

test("sets, gets and unsets", () => {
  const world = new VoxelWorld();
  world.set(-1, 2, 3, "#f80");
  world.set(0, 0, 0, "#0000ff33");
  expect(world.get(-1, 2, 3)).toEqual({ x: -1, y: 2, z: 3, color: "#ff8800" });
  expect(world.get(0, 0, 0)).toMatchObject({ color: "#0000ff", finish: "glass", strength: 0.8 });
  expect([world.unset(-1, 2, 3), world.unset(-1, 2, 3), world.get(-1, 2, 3)]).toEqual([true, false, undefined]);
  expect(world.grid.bricks.size).toBe(1);
});

test.each([
  [[0.5, 0, 0], "x, y and z must be whole numbers from -8192 to 8191, not 0.5, 0, 0."],
  [["1", 0, 0], 'not "1", 0, 0.'],
  [[0, 0, 0, "#12"], 'color must be a colour such as "#ff8800", not "#12".'],
  [[0, 0, 0, { finish: "wood" }], 'finish must be one of matte, metal, glass, emissive, not "wood".'],
  [[0, 0, 0, { finish: "glass", strength: 2 }], "strength must be a number from 0 to 1, not 2."],
])("refuses %j and changes nothing", (args, message) => {
  const world = new VoxelWorld();
  expect(() => world.set(...args)).toThrow(message);
  expect(world.list()).toEqual([]);
});

test("a bad voxel in an array is named by its place", () => {
  expect(() =>
    VoxelWorld.from([
      { x: 0, y: 0, z: 0 },
      { x: 1, y: 1 },
    ]),
  ).toThrow("Voxel 1: x, y and z must be");
});

test("colours that are no longer used make room for new ones", () => {
  const world = VoxelWorld.from([{ x: 9, y: 9, z: 9, color: "#ffffff" }]);
  for (let i = 0; i < 70_000; i++) world.set(0, 0, 0, `#${i.toString(16).padStart(6, "0")}`);
  expect(world.list().map(({ color }) => color)).toEqual(["#01116f", "#ffffff"]);
});

test("any voxels come back from their text, which does not depend on the order of setting", () => {
  const coordinate = fc.integer({ min: -3, max: 3 });
  const look = fc.constantFrom(
    { color: "#123456" },
    { color: "#abcdef", finish: "emissive", strength: 3 },
    { color: "#000000", texture: "a.png" },
  );
  const voxels = fc.uniqueArray(fc.tuple(coordinate, coordinate, coordinate, look), {
    selector: (v) => `${v.slice(0, 3)}`,
    size: "large",
  });
  fc.assert(
    fc.property(voxels, (tuples) => {
      const list = tuples.map(([x, y, z, rest]) => ({ x, y, z, ...rest }));
      const text = serializeVoxels(VoxelWorld.from(list).grid);
      const back = new VoxelWorld(deserializeVoxels(text));
      expect(back.list()).toHaveLength(list.length);
      expect(list.map(({ x, y, z }) => back.get(x, y, z))).toEqual(list);
      expect(serializeVoxels(VoxelWorld.from(list.toReversed()).grid)).toBe(text);
    }),
    { seed: 8, numRuns: 40 },
  );
});

test("version 1 stays readable", () => {
  expect(new VoxelWorld(deserializeVoxels(STORED)).list()).toEqual(
    [-1, 0].map((x) => ({ x, y: 2, z: 3, color: "#ff8800" })),
  );
});

test.each([
  [STORED.replace('"version":1', '"version":2'), "is version 2, and only 1 can be read"],
  [STORED.slice(0, 40), "is damaged"],
  ["[]", "is not in the cssvr-voxels format"],
  [STORED.replace("2,0]", "2,5]"), "run 0 has a bad length or palette entry"],
  [STORED.replace("2,0]", "9999999999,0]"), "the limit is 20,000,000"],
])("refuses stored text (%#)", (text, cause) => expect(() => deserializeVoxels(text)).toThrow(cause));

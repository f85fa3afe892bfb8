import { expect, test } from "vitest";
import { meshVoxels, traceLight, VoxelWorld } from "../../../engine/library/mesh.ts";
import { srgbToLinear } from "../../../engine/mesh/srgb.ts";
import { block, texelsOf } from "./scenes.ts";

const DARK = { sun: [0, 0, 0], sky: [0, 0, 0], ground: [0, 0, 0] };
const white = () => ({ color: "#ffffff" });
const black = () => ({ color: "#000000" });
const FLOOR = block([-8, -8, -1], [8, 8, 0], white);
/** The hour at which the sun stands 45° high. */
const SUN_AT_45 = 6 + (12 / Math.PI) * Math.asin(45 / 70);

async function passes(voxels, options) {
  const { grid } = VoxelWorld.from(voxels);
  const rects = await meshVoxels(grid);
  const all = [];
  for await (const pass of traceLight(grid, rects, options)) all.push(pass);
  return { rects, all };
}

/** Gives the linear light that shows within `reach` of a point, on faces that point along `facing`. */
async function trace(voxels, options) {
  const texels = (await passes(voxels, { ...DARK, ...options })).all.at(-1).rects.flatMap(texelsOf);
  return (at, { facing = [0, 0, 1], reach = 0.2, channel = 0 } = {}) => {
    const near = texels.filter(
      ({ point, normal }) => `${normal}` === `${facing}` && point.every((n, i) => Math.abs(n - at[i]) <= reach),
    );
    return near.reduce((sum, { rgba }) => sum + srgbToLinear(rgba[channel] / 255), 0) / near.length;
  };
}

test("an open plane gets the whole sky, and the sun by the sine of its height", async () => {
  const light = await trace(FLOOR, {
    sky: [0.2, 0.2, 0.2],
    sun: [0.5, 0.5, 0.5],
    ground: [0.5, 0.5, 0.5],
    timeOfDay: SUN_AT_45,
  });
  const open = 0.2 + 0.5 * Math.SQRT1_2;
  expect(light([0, 0, 0])).toBeCloseTo(open, 2);
  expect(light([7.9, 7.9, 0])).toBeCloseTo(open, 2);
  expect(light([0, 0, -1], { facing: [0, 0, -1] })).toBeCloseTo(open / 2, 2);
});

test("beside a long wall, the floor sees (1 + cos θ) / 2 of the sky", async () => {
  const scene = [...block([0, -30, -1], [8, 30, 0], white), ...block([-1, -30, -1], [0, 30, 4], black)];
  const light = await trace(scene, { sky: [0.6, 0.6, 0.6], samples: 256 });
  for (const x of [0.125, 2.125, 6.125]) {
    expect(light([x, 0, 0]) / 0.6).toBeCloseTo((1 + x / Math.hypot(x, 4)) / 2, 1.5);
  }
});

test("an inside corner sees a quarter of the sky", async () => {
  const scene = block([-1, -1, -1], [12, 12, 24], (x, y, z) => (x < 0 || y < 0 ? black() : z < 0 && white()));
  const light = await trace(scene, { sky: [0.6, 0.6, 0.6], samples: 128 });
  expect(light([0, 0, 0]) / 0.6).toBeCloseTo(0.25, 1.2);
});

test("a pillar's shadow points away from the sun, is as long as the pillar at 45°, and softens with distance", async () => {
  const scene = [...FLOOR, ...block([0, -1, 0], [2, 1, 6], black)];
  const light = await trace(scene, { sun: [1, 1, 1], timeOfDay: SUN_AT_45, azimuth: 0, softness: 4 });
  expect([light([-1, 0, 0]), light([-5, 0, 0])]).toEqual([0, 0]);
  for (const lit of [
    [-7.2, 0, 0],
    [3, 0, 0],
    [-3, 2, 0],
  ])
    expect(light(lit)).toBeCloseTo(Math.SQRT1_2, 2);
  expect(light([-6, 0, 0])).toBeCloseTo(Math.SQRT1_2 / 2, 1);
  const insideEdge = (x) => light([x, 0.875, 0], { reach: 0.01 });
  expect(insideEdge(-0.375)).toBe(0);
  expect(insideEdge(-4.875)).toBeGreaterThan(0.1);
});

test("a lamp's light has its colour, falls with the square of distance, and stops at a wall", async () => {
  const lamp = (z) => ({ x: 0, y: 0, z, color: "#ff0000", finish: "emissive", strength: 4 });
  const near = await trace([...FLOOR, lamp(4)]);
  const far = await trace([...FLOOR, lamp(8), ...block([3, -8, 0], [4, 8, 12], black)]);
  expect(near([0.5, 0.5, 0]) / far([0.5, 0.5, 0])).toBeCloseTo(4, 0);
  expect(near([0.5, 0.5, 0], { channel: 1 })).toBe(0);
  expect(far([6, 0, 0])).toBe(0);
  expect(far([0.5, 0.5, 9])).toBeGreaterThan(0.9);
});

test("glass colours the light that passes through, and a wall colours what it bounces", async () => {
  const roofed = await trace(
    [...FLOOR, ...block([-8, -8, 2], [8, 8, 3], () => ({ color: "#ff0000", finish: "glass" }))],
    { sun: [0.8, 0.8, 0.8], timeOfDay: 12 },
  );
  const walled = await trace([...FLOOR, ...block([-1, -8, 0], [0, 8, 6], () => ({ color: "#ff0000" }))], {
    sky: [0.5, 0.5, 0.5],
  });
  for (const light of [roofed, walled])
    expect(light([1, 0, 0])).toBeGreaterThan(1.3 * light([1, 0, 0], { channel: 1 }));
  expect(roofed([1, 0, 0], { channel: 1 })).toBeGreaterThan(0.1);
});

test("passes report rising progress, and keep the rectangles", async () => {
  const { rects, all } = await passes(FLOOR, { samples: 64 });
  expect(all.map(({ progress }) => progress)).toEqual([0.125, 0.25, 0.5, 1]);
  for (const pass of all) expect(pass.rects.map(({ corners }) => corners)).toEqual(rects.map(({ corners }) => corners));
});

test("cancelling stops it", async () => {
  const { grid } = VoxelWorld.from(FLOOR);
  const controller = new AbortController();
  const tracing = traceLight(grid, await meshVoxels(grid), { signal: controller.signal });
  await tracing.next();
  controller.abort(new Error("Cancelled"));
  await expect(tracing.next()).rejects.toThrow("Cancelled");
});

test("a scene too wide to trace is refused with the limit", async () => {
  await expect(
    passes([
      { x: 0, y: 0, z: 0 },
      { x: 5000, y: 5000, z: 5000 },
    ]),
  ).rejects.toThrow("the limit is 134,217,728");
});

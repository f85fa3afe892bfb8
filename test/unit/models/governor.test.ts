import { expect, test } from "vitest";
import { Governor } from "../../../engine/models/render/governor.ts";

const REFRESH_MS = 1000 / 60;

/** Runs a model of 3,000 polygons on a device whose frame costs `costMs(polygons, timeMs)`. Gives each frame's budget. */
function run(seconds: number, costMs: (polygons: number, timeMs: number) => number) {
  const governor = new Governor();
  const frames = [];
  for (let timeMs = 0; timeMs < seconds * 1000; ) {
    governor.frame(timeMs, 3000);
    frames.push({ timeMs, budget: governor.budget });
    timeMs += Math.max(REFRESH_MS, costMs(Math.min(3000, governor.budget), timeMs));
  }
  return frames;
}

test("a fast device works up to every polygon", () => {
  expect(run(3, () => 5).at(-1).budget).toBeGreaterThanOrEqual(3000);
});

test("a slow device is at a usable rate within a second and a half", () => {
  const { budget } = run(1.5, (polygons) => 8 + polygons / 10).at(-1);
  expect(budget).toBe(180);
});

test("detail comes back after a slow start", () => {
  const frames = run(6, (polygons, timeMs) => (4 + polygons / 80) * (timeMs < 1000 ? 10 : 1));
  expect(Math.min(...frames.map(({ budget }) => budget))).toBeLessThanOrEqual(180);
  expect(frames.at(-1).budget).toBeGreaterThanOrEqual(1000);
});

test("a budget that keeps failing is tried ever more rarely", () => {
  const frames = run(120, (polygons) => (polygons > 420 ? 40 : 10));
  const tries = frames.filter(({ budget }, at) => budget === 650 && frames[at - 1]?.budget === 420);
  expect(tries.length).toBeGreaterThan(2);
  expect(tries.length).toBeLessThan(8);
});

test("one long frame changes nothing", () => {
  const frames = run(0.9, (_, timeMs) => (timeMs > 100 && timeMs < 120 ? 400 : 22));
  expect(new Set(frames.map(({ budget }) => budget))).toEqual(new Set([1000]));
});

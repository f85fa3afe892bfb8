import { expect, test } from "vitest";
import { recentFrames, summarizeFrames } from "../../../engine/vr/stats/frame-summary.ts";

const frames = (count, ms, mirrorMs = 0) => Array.from({ length: count }, () => [ms, 0.5, 0, mirrorMs, 0, 0, 0]);

test("percentiles, dropped frames and the split of a run with a few long frames", () => {
  const summary = summarizeFrames([...frames(94, 16), ...frames(4, 33, 10), ...frames(2, 100, 80)]);
  expect(summary.frameMs).toEqual({ p50: 16, p95: 33, p99: 100 });
  expect(summary.dropped).toBe(4 * 1 + 2 * 5);
  expect(summary.costs).toMatchObject({ tracking: 0.5, mirror: 2, gaze: 0 });
  expect(summary.engineMs).toBe(2.5);
  expect(summary.costs.rest).toBeCloseTo(18.36 - 2.5);
  expect(summary.fps).toBeCloseTo(1000 / 18.36);
});

test("the budget follows a fast screen, and a page that is always slow is held to 60 Hz", () => {
  expect(summarizeFrames([...frames(50, 8.3), ...frames(50, 16.7)])).toMatchObject({
    budgetMs: 1000 / 120,
    dropped: 50,
  });
  expect(summarizeFrames(frames(10, 50))).toMatchObject({ budgetMs: 1000 / 60, dropped: 20 });
});

test("no frames give zeros", () => {
  expect(summarizeFrames([])).toMatchObject({ fps: 0, dropped: 0, engineMs: 0, budgetMs: 1000 / 60 });
});

test("the live figures cover five seconds, however slow the frames", () => {
  expect(recentFrames([...frames(300, 16), ...frames(10, 500)])).toHaveLength(10);
});

import { expect, test } from "vitest";
import { guardOf, hasRegressed, type Measure, missesGoal, withReadings } from "../../bench/guards.ts";
import { speedGap } from "../../bench/machine-speed.ts";

const cost = (value: number, goal?: number): Measure => ({ key: "m", value, better: "lower", goal });
const rate = (value: number, goal?: number): Measure => ({ key: "m", value, better: "higher", goal });

test("a goal that is not yet met fails nothing, but getting worse does", () => {
  const readings = { m: [1.7, 1.8, 1.9] };
  expect([missesGoal(cost(1.85, 1.15)), hasRegressed(cost(1.85, 1.15), readings)]).toEqual([true, false]);
  expect(hasRegressed(cost(2.5, 1.15), readings)).toBe(true);
});

test("getting worse fails even while the goal is still met", () => {
  const readings = { m: [0.21, 0.22, 0.23] };
  expect([missesGoal(cost(0.4, 0.5)), hasRegressed(cost(0.4, 0.5), readings)]).toEqual([false, true]);
});

test("a noisy measure gets more room than a steady one, and a rate's guard stays above zero", () => {
  expect(guardOf(cost(1), [1, 1, 1])).toBeCloseTo(1.2);
  expect(guardOf(cost(1), [0.85, 0.9, 1])).toBeCloseTo(1.384);
  expect(guardOf(rate(1), [1, 1.2])).toBeCloseTo(0.694);
  expect(hasRegressed(rate(0), { m: [0.01, 0.5] })).toBe(true);
});

test("however noisy its readings, a measure fails at half as much again as the worst", () => {
  expect(guardOf(cost(1), [0.04, 0.22, 0.12])).toBeCloseTo(0.33);
  expect(guardOf(cost(1), [-0.02, 0.2])).toBeCloseTo(0.3);
});

test("an exact count is held to its goal", () => {
  expect(hasRegressed(cost(1.001, 1), { m: [1, 1, 1] })).toBe(true);
  expect(hasRegressed(cost(0.01, 0), { m: [0] })).toBe(true);
  expect(hasRegressed(rate(0.94, 0.95), { m: [1, 0.995] })).toBe(true);
  expect(hasRegressed(rate(0.96, 0.95), { m: [1, 0.995] })).toBe(false);
});

test("a machine of another speed widens a guard by the gap, but never an exact count's", () => {
  expect([20, 21, 44, 10].map((milliseconds) => speedGap(milliseconds, [20, 22]))).toEqual([1, 1, 2, 2]);
  expect(guardOf(cost(1), [1, 1, 1], 2)).toBeCloseTo(2.4);
  expect(hasRegressed(cost(1.001, 1), { m: [1, 1, 1] }, 2)).toBe(true);
});

test("with no readings the goal guards, and a reading that is no number always fails", () => {
  expect([hasRegressed(cost(2, 1), {}), hasRegressed(cost(2), {})]).toEqual([true, false]);
  expect(hasRegressed(cost(Number.NaN), {})).toBe(true);
});

test("recording keeps the last five readings, and those of other measures", () => {
  expect(withReadings({ m: [1, 2, 3, 4, 5], other: [7] }, [cost(6.00001)])).toEqual({ m: [2, 3, 4, 5, 6], other: [7] });
});

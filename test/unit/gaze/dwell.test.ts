import { expect, test } from "vitest";
import { fromAngles } from "../../../engine/math/quaternion.ts";
import { Dwell } from "../../../engine/vr/input/gaze/dwell.ts";

const FRAME_MS = 20;
const once = (clicks) => (clicks === 0 ? 1000 : null);
const pose = (yaw) => fromAngles({ yaw, pitch: 0, roll: 0 });

function head({ pace = once, isWide = false } = {}) {
  const dwell = new Dwell<string>();
  const clicks: string[] = [];
  let now = 0;
  return {
    dwell,
    clicks,
    skip: (ms) => (now += ms),
    look(target, yaw, ms) {
      for (const end = now + ms; now < end; now += FRAME_MS) {
        if (dwell.update(target, pose(yaw), now, pace, isWide)) clicks.push(`${target} at ${now}`);
      }
    },
  };
}

test("clicks once a visit, however long it lasts and however the head moves in it", () => {
  const { look, clicks } = head();
  look("a", 0, 3000);
  look("a", 5, 3000);
  look(null, 20, 100);
  look("a", 0, 3000);
  expect(clicks).toEqual(["a at 1000", "a at 7100"]);
});

test("looking away starts the count again", () => {
  const { look, clicks } = head();
  look("a", 0, 900);
  look("b", 10, 900);
  look("a", 0, 1100);
  expect(clicks).toEqual(["a at 2800"]);
});

test("a small, short slip neither ends the count nor makes a new visit", () => {
  const { look, clicks } = head();
  for (let round = 0; round < 10; round++) {
    look("a", 0, 300);
    look(round % 2 ? "b" : null, 1, 100);
  }
  expect(clicks).toEqual(["a at 1000"]);
});

test("a slip that lasts ends the visit, and nothing is clicked while the gaze is off it", () => {
  const { look, clicks } = head();
  look("a", 0, 900);
  look(null, 1, 400);
  look("a", 0, 1100);
  expect(clicks).toEqual(["a at 2300"]);
});

test("what a click puts under a jittering head is not clicked until the head turns", () => {
  const { look, clicks } = head();
  look("old", 0, 1100);
  look("new", 0.2, 400);
  for (const yaw of [1.2, -1.2, 0.9]) look("new", yaw, 1500);
  expect(clicks).toEqual(["old at 1000"]);
  look("new", 3, 1100);
  expect(clicks).toEqual(["old at 1000", "new at 7000"]);
});

test("a neighbour one line away can be clicked next", () => {
  const { look, clicks } = head();
  look("a", 0, 1100);
  look("b", 1.2, 1400);
  expect(clicks).toHaveLength(2);
});

test("a tap uses up the visit", () => {
  const { look, clicks, dwell } = head({ pace: () => 500 });
  look("a", 0, 200);
  dwell.spend("a", pose(0));
  look("a", 4, 3000);
  expect([clicks, dwell.progress]).toEqual([[], null]);
});

test("time in a hidden tab does not count", () => {
  const { look, clicks, skip } = head();
  look("a", 0, 100);
  skip(60_000);
  look("a", 0, 300);
  expect(clicks).toEqual([]);
  look("a", 0, 200);
  expect(clicks).toHaveLength(1);
});

test("a pace can repeat, and each part of a wide target is a visit", () => {
  const key = head({ pace: (clicks) => [500, 900][clicks] ?? null });
  key.look("l", 0, 5000);
  expect(key.clicks).toEqual(["l at 500", "l at 1420"]);
  const slider = head({ isWide: true });
  for (const yaw of [0, 1, 4]) slider.look("slider", yaw, 2000);
  expect(slider.clicks).toEqual(["slider at 1000", "slider at 5000"]);
});

import { expect, test } from "vitest";
import { pushAtEdge } from "../../../engine/vr/input/scrolling/edge-zone.ts";

const box = { x: 100, y: 100, width: 800, height: 400 };
const push = (x, y) => pushAtEdge(box, { x, y }, 64);

test("pushes toward the nearest edge, harder the further out", () => {
  expect(push(500, 489)).toEqual({ x: 0, y: 1, strength: 0.25 });
  expect(push(500, 61)).toEqual({ x: 0, y: -1, strength: 0.75 });
  expect(push(86, 300)).toEqual({ x: -1, y: 0, strength: 0.5 });
  expect(push(895, 495)).toMatchObject({ x: 0, y: 1 });
});

test("the middle, and anything beyond the reach, is calm", () => {
  expect([push(500, 300), push(500, 463), push(500, 565), push(970, 495)]).toEqual([null, null, null, null]);
});

import { expect, test } from "vitest";
import { besideTrigger } from "../../../engine/vr/view/layout/popup-geometry.ts";

const box = (x: number, y: number, width: number, height: number) => ({ x, y, width, height });
/** A trigger of 100×20 at 700, 100 on the page, which is at `x`, `y` in the eye. */
const move = (popup, x: number, y: number, width = 100) =>
  besideTrigger(
    { popup, trigger: box(700, 100, 100, 20), viewport: { width: 915, height: 412 } },
    { popup, trigger: box(x, y, width, 20), viewport: { width: 600, height: 640 } },
    false,
  );

test("a popup keeps its gap and its alignment, also when the trigger has another width", () => {
  expect(move(box(700, 126, 160, 80), 200, 300, 60)).toEqual({ x: 200, y: 326 });
  expect(move(box(640, 126, 160, 80), 200, 300, 60)).toEqual({ x: 100, y: 326 });
  expect(move(box(670, 60, 160, 34), 200, 300, 60)).toEqual({ x: 150, y: 260 });
});

test("it slides onto the panel along its trigger, and flips rather than cover it", () => {
  expect(move(box(700, 126, 160, 80), 490, 600)).toEqual({ x: 436, y: 514 });
  expect(move(box(804, 100, 100, 80), 490, 300)).toEqual({ x: 386, y: 300 });
});

test("it leaves the panel with a trigger that has scrolled away", () => {
  expect(move(box(700, 126, 160, 80), 200, -300)).toEqual({ x: 200, y: -274 });
});

import { matches, styleOf } from "../../../core/dom/nodes.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import type { Point } from "../../../math/plane.ts";
import type { LivePointer } from "../../input/pointer/live-pointer.ts";
import { announceChange, setValue } from "./set-value.ts";

/** The thumb's middle stops this far short of each end. */
const HALF_THUMB_PX = 8;

function limit(text: string, fallback: number): number {
  const number = Number.parseFloat(text);
  return Number.isFinite(number) ? number : fallback;
}

/** Moves a range input's thumb to a point, which the browser does for a real pointer only. It rounds to the step itself. */
function slideTo(input: HTMLInputElement, point: Point): void {
  const box = input.getBoundingClientRect();
  const isUpright = box.height > box.width;
  const [along, length] = isUpright ? [point.y - box.top, box.height] : [point.x - box.left, box.width];
  const share = (along - HALF_THUMB_PX) / Math.max(1, length - 2 * HALF_THUMB_PX);
  const { direction, writingMode } = styleOf(input);
  const isReversed = direction === "rtl" || (isUpright && writingMode === "horizontal-tb");
  const [min, max] = [limit(input.min, 0), limit(input.max, 100)];
  setValue(input, String(min + (max - min) * (isReversed ? 1 - share : share)), ["input"]);
}

/** A range input follows the pointer from the press to the release. */
export function serveSliders(pointer: LivePointer, showValue?: (text: string) => void): Undo {
  let sliding: { input: HTMLInputElement; from: string } | undefined;
  return undoAll(
    pointer.dragged.on((element) => {
      if (!matches(element, "input[type=range]:enabled")) return;
      const input = element as HTMLInputElement;
      sliding ??= { input, from: input.value };
      slideTo(input, pointer.point);
      showValue?.(input.ariaValueText ?? input.value);
    }),
    pointer.released.on(() => {
      if (sliding && sliding.input.value !== sliding.from) announceChange(sliding.input, ["change"]);
      sliding = undefined;
    }),
  );
}

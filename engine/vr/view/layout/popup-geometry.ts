import type { Point, Size } from "../../../math/plane.ts";

type Box = Point & Size;
type Interval = [start: number, size: number];

/** A popup and its trigger in one layout. */
export interface Arrangement {
  popup: Box;
  trigger: Box | undefined;
  viewport: Size;
}

/** Edges or middles this close were lined up on purpose. */
const ALIGNED_PX = 16;
const EDGE_MARGIN_PX = 4;

const along = ({ x, y, width, height }: Box, axis: number): Interval => (axis === 0 ? [x, width] : [y, height]);
const gapAlong = ([a, aSize]: Interval, [b, bSize]: Interval): number => Math.max(0, a - b - bSize, b - a - aSize);

export function gapBetween(a: Box, b: Box): number {
  return Math.max(gapAlong(along(a, 0), along(b, 0)), gapAlong(along(a, 1), along(b, 1)));
}

/** Where a popup of `size` starts if it stands to `to` as `popup` stands to `from`. */
function carryOver(
  [popup, popupSize]: Interval,
  [from, fromSize]: Interval,
  [to, toSize]: Interval,
  size: number,
): number {
  // Shares of the trigger and of the popup that may have been put together: after, before, and the three alignments.
  const offsets = [
    [1, 0],
    [0, 1],
    [0, 0],
    [0.5, 0.5],
    [1, 1],
  ].map(([ofTrigger, ofPopup]) => {
    const offset = popup + ofPopup * popupSize - (from + ofTrigger * fromSize);
    return { offset: Math.abs(offset), start: to + ofTrigger * toSize + offset - ofPopup * size };
  });
  const isOutside = popup >= from + fromSize - 1 || popup + popupSize <= from + 1;
  const [nearest] = (isOutside ? offsets.slice(0, 2) : offsets.slice(2)).sort((a, b) => a.offset - b.offset);
  if (isOutside || nearest.offset <= ALIGNED_PX) return nearest.start;
  // It was opened at a point, as a context menu is.
  const within = Math.max(0, Math.min(fromSize, popup - from));
  return to + (within * toSize) / (fromSize || 1) + (popup - from - within);
}

/** Where the popup's corner belongs in the eye. What the page showed whole stays whole. */
export function besideTrigger(page: Arrangement, eye: Arrangement, isFixed: boolean): Point {
  const [x, y] = [0, 1].map((axis) => {
    const [onPage, inEye] = [along(page.popup, axis), along(eye.popup, axis)];
    const [pageRoom, room] = [page, eye].map(({ viewport }) => (axis === 0 ? viewport.width : viewport.height));
    const wasWhole = onPage[0] >= 0 && onPage[0] + onPage[1] <= pageRoom;
    const last = room - inEye[1] - EDGE_MARGIN_PX;
    const clamp = (start: number): number => (start < 0 ? 0 : start + inEye[1] > room ? Math.max(0, last) : start);
    if (!page.trigger || !eye.trigger) return wasWhole && (axis === 0 || isFixed) ? clamp(inEye[0]) : inEye[0];
    const trigger = along(eye.trigger, axis);
    const start = carryOver(onPage, along(page.trigger, axis), trigger, inEye[1]);
    if (!wasWhole || gapAlong(trigger, [0, room]) > 0) return start;
    // Sliding it onto the panel would cover its trigger, so it flips to the other side.
    const isBeside = gapAlong([start + 1, inEye[1] - 2], trigger) > 0;
    const flipped = 2 * trigger[0] + trigger[1] - start - inEye[1];
    return isBeside && clamp(start) !== start && clamp(flipped) === flipped ? flipped : clamp(start);
  });
  return { x, y };
}

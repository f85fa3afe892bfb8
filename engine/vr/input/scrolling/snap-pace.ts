import { styleOf } from "../../../core/dom/nodes.ts";

/** Time to see a slide, and to look away before the next. */
const SLIDE_MS = 900;
/** A key press or a notch of the wheel asks for at least this much, and is meant once. Less is a steady push. */
const DISCRETE_PX = 40;
/** A box that goes this much further than it was asked to has snapped. */
const SNAPPED_PX = 24;

const states = new WeakMap<Element, { restsUntilMs: number; owedPx: number; way: number }>();

/**
 * Under a steady push, a box with CSS scroll snap would jump a slide every frame, or spring back for ever. So it rests
 * after a jump, and a push that got nowhere is added to the next. `scroll` gives the px moved.
 */
export function paceScroll(
  box: Element,
  left: number,
  top: number,
  scroll: (left: number, top: number) => number,
): void {
  const askedPx = Math.hypot(left, top);
  const snaps =
    styleOf(box === box.ownerDocument.scrollingElement ? box.ownerDocument.documentElement : box).scrollSnapType !==
    "none";
  if (!snaps || askedPx === 0) return void scroll(left, top);
  const way = Math.atan2(Math.sign(top), Math.sign(left));
  const known = states.get(box);
  const state = known?.way === way ? known : { restsUntilMs: 0, owedPx: 0, way };
  states.set(box, state);
  if (askedPx < DISCRETE_PX && performance.now() < state.restsUntilMs) return;
  const px = askedPx + state.owedPx;
  const movedPx = scroll((left * px) / askedPx, (top * px) / askedPx);
  state.owedPx = movedPx < 1 ? Math.min(px, box.clientHeight) : 0;
  if (movedPx > askedPx + SNAPPED_PX) state.restsUntilMs = performance.now() + SLIDE_MS;
}

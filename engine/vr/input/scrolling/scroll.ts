import { ancestry, styleOf } from "../../../core/dom/nodes.ts";
import { rotate } from "../../../math/quaternion.ts";
import { rayToPanel } from "../../view/stage/geometry.ts";
import { AHEAD, pick } from "../gaze/hit-test.ts";
import { innerScrollers } from "../gaze/inner-scrollers.ts";
import type { InputSession } from "../session.ts";
import { paceScroll } from "./snap-pace.ts";

function isRootScroller(element: Element): boolean {
  return element === element.ownerDocument.scrollingElement;
}

function userMayScroll(element: Element, axis: "overflowX" | "overflowY"): boolean {
  if (!isRootScroller(element)) return /auto|scroll/.test(styleOf(element)[axis]);
  const { documentElement, body } = element.ownerDocument;
  const own = styleOf(documentElement)[axis];
  return !/hidden|clip/.test(own === "visible" && body ? styleOf(body)[axis] : own);
}

export function hasRoom(element: Element, x: number, y: number): boolean {
  const inner = innerScrollers.get(element);
  if (inner) return inner.hasRoom(x, y);
  const { scrollTop, scrollLeft, scrollHeight, scrollWidth, clientHeight, clientWidth } = element;
  const [axis, position, range, delta] =
    Math.abs(y) >= Math.abs(x)
      ? (["overflowY", scrollTop, scrollHeight - clientHeight, y] as const)
      : (["overflowX", scrollLeft, scrollWidth - clientWidth, x] as const);
  if (range < 1 || delta === 0 || !userMayScroll(element, axis)) return false;
  // Right-to-left and reversed boxes count from 0 down to minus their range.
  const { direction, flexDirection } = styleOf(element);
  const isReversed =
    axis === "overflowX"
      ? (direction === "rtl") !== (flexDirection === "row-reverse")
      : flexDirection === "column-reverse";
  const fromStart = position < 0 || (position === 0 && isReversed) ? position + range : position;
  return delta > 0 ? fromStart <= range - 1 : fromStart > 0;
}

/** The innermost box around `copy`, an element of the left eye, that can scroll that way. */
export function findScroller(
  { stage, mirror }: InputSession,
  copy: Element | null,
  x: number,
  y: number,
): Element | undefined {
  const eye = stage.eyes[0].document;
  const middle = { x: stage.panel.width / 2, y: stage.panel.height / 2 };
  const start = copy ?? pick(eye, middle, mirror)?.element ?? eye.documentElement;
  const axis = Math.abs(y) >= Math.abs(x) ? "Y" : "X";
  for (const element of ancestry(start, eye)) {
    // A page that fits on a taller panel may still wait to be scrolled before it loads more.
    const live =
      isRootScroller(element) &&
      y !== 0 &&
      !stage.sceneRoot &&
      userMayScroll(element, "overflowY") &&
      mirror.liveOf(element);
    if (hasRoom(element, x, y) || (live && hasRoom(live, x, y))) return element;
    const keepsScrollIn = styleOf(element)[`overscrollBehavior${axis}`] !== "auto";
    if (keepsScrollIn && element !== element.ownerDocument.body && userMayScroll(element, `overflow${axis}`)) break;
  }
  return undefined;
}

export function isScrollable(element: Element): boolean {
  return [1, -1].some((way) => hasRoom(element, 0, way) || hasRoom(element, way, 0));
}

/** How far down a box's scrollport the user looks, from 0 to 1. */
function lineOfSight({ stage, head, gaze }: InputSession, copy: Element): number {
  const isRoot = isRootScroller(copy);
  const onPanel = copy.ownerDocument === stage.documents[0] && !stage.sceneRoot;
  const y = (onPanel ? rayToPanel(stage.panel, rotate(head.orientation, AHEAD)) : gaze.target?.eyePoint)?.y ?? 0;
  return Math.max(0, Math.min(1, (y - (isRoot ? 0 : copy.getBoundingClientRect().top)) / (copy.clientHeight || 1)));
}

/** Scrolls a box in the eyes, and on the page, so that the page hears of it. */
export function scrollBox(session: InputSession, copy: Element, left: number, top: number): void {
  const inner = innerScrollers.get(copy);
  if (inner) return inner.scrollBy(left, top);
  const live = session.mirror.liveOf(copy);
  if (!live) return;
  paceScroll(copy, left, top, (x, y) => session.scroll.scrollBy(live, x, y, lineOfSight(session, copy)));
  session.gaze.invalidate();
}

/** Scrolls what is under the gaze, and says whether anything could. */
export function scrollAtGaze(session: InputSession, x: number, y: number): boolean {
  const { target } = session.gaze;
  if (target?.region?.scrollBy?.(x, y)) return true;
  const scroller = findScroller(session, target && !target.isInOverlay ? target.element : null, x, y);
  if (scroller) scrollBox(session, scroller, x, y);
  return scroller !== undefined;
}

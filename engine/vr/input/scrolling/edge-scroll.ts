import { ancestry, isPinned, styleOf } from "../../../core/dom/nodes.ts";
import type { Undo } from "../../../core/undo.ts";
import type { Point } from "../../../math/plane.ts";
import { rotate } from "../../../math/quaternion.ts";
import { rayToPanel } from "../../view/stage/geometry.ts";
import { AHEAD, pick, toTopPoint } from "../gaze/hit-test.ts";
import { innerScrollers } from "../gaze/inner-scrollers.ts";
import type { InputSession } from "../session.ts";
import { EdgeWheel } from "./edge-wheel.ts";
import { type Box, type EdgePush, pushAtEdge } from "./edge-zone.ts";
import { findScroller, hasRoom, isScrollable, scrollBox } from "./scroll.ts";

const SURVEY_INTERVAL_MS = 100;
/** A head on its way to the menu crosses the edge faster than this. */
const START_DELAY_MS = 350;
/** How long the gaze must stay in a box, or out of it, to change which box the edges scroll. */
const LINGER_MS = 250;
const SPEED_PX_PER_S = { slowest: 70, fastest: 900 };
const MAX_FRAME_MS = 100;
/** How far past an edge its zone reaches, in page px at zoom 1. */
const REACH_PX = { panel: 100, box: 28 };

interface Push extends EdgePush {
  /** In the left eye. */
  scroller: Element;
}

/** Whether scrolling `scroller` carries along the element whose ancestry is given. */
function movesWith(ancestors: Element[], scroller: Element): boolean {
  const depth = ancestors.indexOf(scroller);
  return depth >= 0 && !ancestors.slice(0, depth).some((element) => isPinned(styleOf(element)));
}

/** Scrolls the panel, or a box in it, while the gaze rests at its edge. */
class EdgeScroll {
  #session: InputSession;
  /** The innermost scrollable box in which the gaze last lingered. */
  #box: Element | undefined;
  #visited: { box: Element | undefined; sinceMs: number } = { box: undefined, sinceMs: 0 };
  #push: Push | null = null;
  #startsAt = 0;
  #surveyedAt = 0;
  #steppedAt = 0;
  #owedPx = 0;
  #isScrolling = false;
  #wheel: EdgeWheel;

  constructor(session: InputSession) {
    this.#session = session;
    this.#wheel = new EdgeWheel(session);
  }

  step(timeMs: number, isPaused: boolean): void {
    const { gaze } = this.#session;
    if (timeMs - this.#surveyedAt > SURVEY_INTERVAL_MS) {
      this.#surveyedAt = timeMs;
      this.#wheel.push = null;
      const [before, push] = [this.#push, isPaused || gaze.target?.isInOverlay ? null : this.#survey(timeMs)];
      if (push?.x !== before?.x || push?.y !== before?.y) this.#startsAt = timeMs + START_DELAY_MS;
      this.#push = push;
    }
    this.#wheel.step(timeMs);
    const elapsedMs = Math.min(timeMs - this.#steppedAt, MAX_FRAME_MS);
    this.#steppedAt = timeMs;
    const push = timeMs >= this.#startsAt ? this.#push : null;
    if (this.#isScrolling !== (push !== null)) for (const cursor of gaze.cursors) cursor.showScrolling(push);
    this.#isScrolling = push !== null;
    if (!push) return;
    // Links slide under the cursor, and the last one must not be clicked when the scrolling stops.
    gaze.rest();
    const { slowest, fastest } = SPEED_PX_PER_S;
    this.#owedPx += ((slowest + (fastest - slowest) * push.strength ** 2) * elapsedMs) / 1000;
    const px = Math.floor(this.#owedPx);
    this.#owedPx -= px;
    if (px > 0) scrollBox(this.#session, push.scroller, push.x * px, push.y * px);
  }

  #survey(timeMs: number): Push | null {
    const { stage, gaze, head } = this.#session;
    const eye = stage.eyes[0].document;
    const { target } = gaze;
    const point = stage.sceneRoot
      ? target && toTopPoint(target.eyePoint, target.element.ownerDocument, eye)
      : rayToPanel(stage.panel, rotate(head.orientation, AHEAD));
    const around = ancestry(target?.element ?? null, eye);
    const push = point && (this.#pushOnBox(point) ?? this.#pushOnPanel(point));
    // A link at the edge can be clicked, unless it was the scrolling that brought it there.
    if (push && (!target?.clickable || (this.#isScrolling && movesWith(around, push.scroller)))) return push;
    if (!target) return null;
    const box = around.find((element) => element !== eye.scrollingElement && isScrollable(element));
    if (box !== this.#visited.box) this.#visited = { box, sinceMs: timeMs };
    if (!this.#box || timeMs - this.#visited.sinceMs >= LINGER_MS) this.#box = box;
    return null;
  }

  /** Where the box is in the eye, if any of it shows. */
  #boundsOfBox(): Box | null {
    const [{ document: eye, frame }] = this.#session.stage.eyes;
    const box = this.#box;
    if (!box?.isConnected) return null;
    const owner = box.ownerDocument;
    const { x, y, width, height } =
      box === owner.scrollingElement
        ? new DOMRect(0, 0, box.clientWidth, box.clientHeight)
        : (innerScrollers.get(box)?.bounds() ?? box.getBoundingClientRect());
    const corner = toTopPoint({ x, y }, owner, eye);
    const isInView =
      corner.y + height > 0 && corner.y < frame.clientHeight && corner.x + width > 0 && corner.x < frame.clientWidth;
    return isInView ? { ...corner, width, height } : null;
  }

  #pushOnBox(point: Point): Push | null {
    const bounds = this.#boundsOfBox();
    const push = bounds && pushAtEdge(bounds, point, REACH_PX.box);
    return push && this.#box && hasRoom(this.#box, push.x, push.y) ? { ...push, scroller: this.#box } : null;
  }

  #pushOnPanel(point: Point): Push | null {
    const { stage, mirror, config } = this.#session;
    const { width, height } = stage.panel;
    const push = stage.sceneRoot
      ? null
      : pushAtEdge({ x: 0, y: 0, width, height }, point, REACH_PX.panel / config.zoom);
    if (!push) return null;
    const onEdge = { x: Math.max(1, Math.min(point.x, width - 2)), y: Math.max(1, Math.min(point.y, height - 2)) };
    const start = (this.#boundsOfBox() && this.#box) ?? pick(stage.eyes[0].document, onEdge, mirror)?.element ?? null;
    // An app's edge is often a fixed bar, with the part that scrolls in the middle.
    const scroller =
      findScroller(this.#session, start, push.x, push.y) ?? findScroller(this.#session, null, push.x, push.y);
    if (!scroller && !this.#session.gaze.target) this.#wheel.push = push;
    return scroller ? { ...push, scroller } : null;
  }
}

export function scrollAtEdges(session: InputSession, isPaused: () => boolean): Undo {
  const edges = new EdgeScroll(session);
  return session.loop.on("gaze", (timeMs) => edges.step(timeMs, !session.config.edgeScroll || isPaused()));
}

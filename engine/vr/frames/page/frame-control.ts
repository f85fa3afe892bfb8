import { createHtml } from "../../../core/dom/nodes.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import type { Point } from "../../../math/plane.ts";
import type { Hud } from "../../hud/hud.ts";
import { withChunk } from "../../hud/with-chunk.ts";
import type { InnerScroller } from "../../input/gaze/inner-scrollers.ts";
import type { Region } from "../../input/gaze/target.ts";
import { dispatch, type Handlers, type Line } from "../link/messages.ts";
import { type Command, REPORTS, type ScrollerReport } from "../link/protocol.ts";
import { intoFrame, outOfFrame } from "../sight/plain-sight.ts";
import { PressGuard, type Verdict } from "../sight/press-guard.ts";
import { FrameKeyboard } from "./frame-keyboard.ts";
import { RealInput } from "./real-input.ts";

const POINT_INTERVAL_MS = 45;
/** A page can ask for a shorter dwell than the user would choose. */
const MIN_DWELL_MS = 1000;
const NOT_STILL = "Hold still on it for a moment, then press again.";
const TROUBLES = {
  hidden: "is covered, faded or distorted, so it takes no press in VR",
  window: "wants to open a page, which it can do only outside VR",
  picker: "wants a chooser that cannot be shown in VR",
  picture: "holds something that cannot be shown in VR",
};

/** Passes the gaze, presses, scrolling and keys on to a mirrored frame, as far as they are the user's own. */
export class FrameControl {
  #hud: Hud;
  #live: Element;
  #copies: readonly Element[];
  #line: Line;
  #guard: PressGuard;
  #input: RealInput;
  #keyboard: FrameKeyboard;
  #verdict: Verdict = "moving";
  #sent: { point: Point | null; atMs: number } = { point: null, atMs: 0 };
  #isGazedAt = false;
  #pressedAt: Point | null = null;
  /** `mark` stands for the clickable thing, which itself is out of reach. */
  #target: { mark: Element; sinceMs: number } | null = null;
  #scroller: ScrollerReport | null = null;

  constructor(hud: Hud, live: Element, line: Line) {
    this.#hud = hud;
    this.#live = live;
    this.#copies = hud.session.mirror.copiesOf(live);
    this.#line = line;
    this.#guard = new PressGuard(this.#copies, hud.session.stage.documents);
    this.#input = new RealInput(hud.session);
    const mayType = (): boolean => this.#allow(this.#guard.verdict === "hidden" ? "hidden" : "plain");
    this.#keyboard = new FrameKeyboard(hud, this.#send, mayType);
  }

  start(): Undo {
    const { gaze, loop } = this.#hud.session;
    const [left] = this.#copies;
    const scroller: InnerScroller = {
      bounds: () => (this.#scroller ? outOfFrame(left, this.#scroller) : left.getBoundingClientRect()),
      hasRoom: (x, y) => this.#input.isHeadReal && this.#hasRoom(x, y),
      scrollBy: this.#scrollBy,
    };
    gaze.innerScrollers.set(left, scroller);
    gaze.rest();
    gaze.invalidate();
    return undoAll(
      () => gaze.innerScrollers.delete(left),
      gaze.addRegion((element) => (element === left ? this.#region() : null), true),
      this.#line.received.on((message) => dispatch(REPORTS, this.#reports, message)),
      loop.on("gaze", (timeMs) => this.#step(timeMs)),
      this.#keyboard.close,
      // The stand-in comes back, and must not take a dwell that was meant for the frame.
      () => gaze.rest(),
    );
  }

  readonly #send = (...command: Command): void => this.#line.send(command);

  readonly #reports: Handlers<typeof REPORTS> = {
    target: (serial, cameByItself) => {
      const { gaze } = this.#hud.session;
      this.#target = serial ? { mark: createHtml(document, "div"), sinceMs: performance.now() } : null;
      if (serial && cameByItself && this.#point()) gaze.rest();
      gaze.invalidate();
    },
    scroller: (scroller) => {
      this.#scroller = scroller;
    },
    refused: (verdict) => void this.#allow(verdict),
    needs: (need) => this.#offerWayThrough(TROUBLES[need]),
    field: (layout) => {
      if (layout && this.#hud.session.config.gazeKeyboard) this.#keyboard.open(layout);
      else this.#keyboard.close();
    },
    "real-key": (key) => {
      const { gaze, stop } = this.#hud.session;
      if (key === "Escape") stop();
      else if (key === "text") this.#hud.closeCard();
      else if (this.#keyboard.isOpen && !gaze.target?.isInOverlay) this.#send("key", "Enter");
      else gaze.click();
    },
  };

  /** Where the cursor is in the frame's viewport, if it is on the frame. */
  #point(): Point | null {
    const { target } = this.#hud.session.gaze;
    return target?.element === this.#copies[0] ? intoFrame(target.element, target.eyePoint) : null;
  }

  #region(): Region {
    const waitMs = MIN_DWELL_MS - this.#hud.session.config.dwellTime;
    const target = this.#target;
    const isOffered = target !== null && performance.now() - target.sinceMs >= waitMs && this.#verdict !== "moving";
    return {
      copies: target ? [target.mark] : [],
      clickable: isOffered && this.#input.isHeadReal,
      answersLate: true,
      activate: () => this.#press(),
      scrollBy: (x, y) => {
        const hasRoom = this.#hasRoom(x, y);
        if (hasRoom) this.#scrollBy(x, y);
        return hasRoom;
      },
    };
  }

  #step(timeMs: number): void {
    const { gaze } = this.#hud.session;
    const point = this.#point();
    this.#input.step();
    // A field in a hover menu must stay while the gaze is on the keys, and its frame must stay in sight.
    const held = point ?? (this.#keyboard.isOpen ? this.#pressedAt : null);
    const { moves } = this.#guard;
    this.#guard.watch(held);
    // The page has brought something else under the cursor, so a dwell waits for the head to choose.
    if (point && (this.#guard.moves !== moves || (!this.#isGazedAt && this.#input.hasHeadRested))) gaze.rest();
    this.#isGazedAt = point !== null;
    if (point && this.#guard.verdict !== this.#verdict) gaze.invalidate();
    this.#verdict = this.#guard.verdict;

    const { point: before, atMs } = this.#sent;
    const isSame = held && before ? Math.hypot(held.x - before.x, held.y - before.y) < 1 : held === before;
    if (isSame || timeMs - atMs < POINT_INTERVAL_MS) return;
    this.#sent = { point: held, atMs: timeMs };
    if (held) this.#send("point", held.x, held.y, this.#input.isHeadReal);
    else this.#send("leave");
  }

  #press(): void {
    const point = this.#point();
    this.#keyboard.close();
    this.#hud.closeCard();
    if (!point || !this.#allow(this.#guard.judge(point))) return;
    this.#pressedAt = point;
    this.#send("press", point.x, point.y);
  }

  /** Says whether a press may go through, and if not tells the user why. */
  #allow(verdict: Verdict): boolean {
    if (verdict === "hidden") this.#offerWayThrough(TROUBLES.hidden);
    else if (verdict === "moving" || !this.#input.isPressReal) this.#hud.note(NOT_STILL, 2000);
    else return true;
    return false;
  }

  #offerWayThrough(trouble: string): void {
    withChunk(this.#hud, "widgets", ({ offerWayThrough }) => offerWayThrough(this.#hud, this.#live, trouble));
  }

  #hasRoom(x: number, y: number): boolean {
    const way = Math.abs(y) >= Math.abs(x) ? (y < 0 ? 1 : 3) : x < 0 ? 0 : 2;
    return this.#scroller?.room[way] ?? false;
  }

  readonly #scrollBy = (x: number, y: number): void => this.#send("scroll", x, y);
}

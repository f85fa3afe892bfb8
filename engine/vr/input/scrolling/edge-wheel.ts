import { pick } from "../gaze/hit-test.ts";
import type { InputSession } from "../session.ts";
import type { EdgePush } from "./edge-zone.ts";

const NOTCH_PX = 120;
/** Longer than for plain scrolling, since a head on its way to the menu must not turn a slide. */
const START_DELAY_MS = 500;
/** Slide shows take a run of close wheel events for one gesture, and editors need many. */
const INTERVAL_MS = { slowest: 1100, fastest: 350 };

/** Turns the wheel while the gaze rests past an edge with nothing to scroll, for pages that move by script. */
export class EdgeWheel {
  push: EdgePush | null = null;
  #session: InputSession;
  #dueMs = 0;

  constructor(session: InputSession) {
    this.#session = session;
  }

  step(timeMs: number): void {
    const { stage, gaze, mirror } = this.#session;
    const { push } = this;
    if (!push || gaze.pointer.isDown) this.#dueMs = timeMs + START_DELAY_MS;
    if (!push || timeMs < this.#dueMs) return;
    this.#dueMs = timeMs + INTERVAL_MS.slowest + (INTERVAL_MS.fastest - INTERVAL_MS.slowest) * push.strength ** 2;
    const middle = pick(stage.documents[0], { x: stage.panel.width / 2, y: stage.panel.height / 2 }, mirror);
    gaze.pointer.wheel(
      push.x * NOTCH_PX,
      push.y * NOTCH_PX,
      (middle && mirror.liveOf(middle.element)) ?? document.documentElement,
    );
  }
}

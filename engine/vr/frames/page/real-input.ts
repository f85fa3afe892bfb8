import { degreesBetween, type Quaternion } from "../../../math/quaternion.ts";
import type { InputSession } from "../../input/session.ts";
import { STILL_MS } from "../sight/press-guard.ts";

/** Less than a key or a button is wide. */
const STILL_DEGREES = 1;

/** Tells the user's own input from what a page can bring about with orientation events of its own. */
export class RealInput {
  #session: InputSession;
  #rest: { pose: Quaternion; sinceMs: number };

  constructor(session: InputSession) {
    this.#session = session;
    this.#rest = { pose: session.head.orientation, sinceMs: performance.now() };
  }

  /** Whether all that the head does is the user's doing. */
  get isHeadReal(): boolean {
    return !this.#session.head.wasSteeredByPage;
  }

  get hasHeadRested(): boolean {
    return performance.now() - this.#rest.sinceMs >= STILL_MS;
  }

  /** A real button counts even on a page that turns the view, once the user has had time to see where it points. */
  get isPressReal(): boolean {
    this.step();
    return this.isHeadReal || (this.#session.gaze.usesButton && this.hasHeadRested);
  }

  /** Once a frame. */
  step(): void {
    const pose = this.#session.head.orientation;
    if (degreesBetween(pose, this.#rest.pose) > STILL_DEGREES) this.#rest = { pose, sinceMs: performance.now() };
  }
}

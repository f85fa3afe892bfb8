import { degreesBetween, type Quaternion } from "../tracking/quaternion.ts";

/** A head is never still. A slip off the target this small and this short does not end the visit. */
const JITTER_DEGREES = 1.5;
const JITTER_MS = 300;
/** After a click, something new under a head that has not turned this far is not a new visit. */
const REARM_DEGREES = 0.75;

/** Times a gaze on one thing, and fires once per visit. It knows nothing of the DOM. */
export class Dwell<Target> {
  /** What is being visited. It outlasts a brief slip. */
  target: Target | null = null;
  #since = 0;
  #hasFired = false;
  #lastOn: { timeMs: number; pose: Quaternion } | null = null;
  #restingPose: Quaternion | null = null;

  /** Waits for the head to turn from `pose` before any visit counts. */
  rest(pose: Quaternion): void {
    this.#restingPose = pose;
    this.#hasFired = true;
  }

  /** Lets the present or next visit count although the head has not turned. */
  wake(): void {
    this.#restingPose = null;
  }

  /** When the running visit began, or `null` if none is running. */
  get runningSince(): number | null {
    return this.target !== null && !this.#hasFired && !this.#restingPose ? this.#since : null;
  }

  /** Says whether to click now. */
  update(seen: Target | null, pose: Quaternion, timeMs: number, durationMs: number): boolean {
    if (this.#restingPose && degreesBetween(this.#restingPose, pose) > REARM_DEGREES) this.wake();
    if (seen !== this.target && !this.#isSlip(pose, timeMs)) {
      this.target = seen;
      this.#hasFired = false;
      this.#since = timeMs;
    }
    if (this.#restingPose) this.#since = timeMs;
    if (seen === null || seen !== this.target) return false;
    this.#lastOn = { timeMs, pose };
    if (this.runningSince === null || timeMs - this.#since < durationMs) return false;
    this.rest(pose);
    return true;
  }

  #isSlip(pose: Quaternion, timeMs: number): boolean {
    if (this.target === null || !this.#lastOn) return false;
    return timeMs - this.#lastOn.timeMs < JITTER_MS && degreesBetween(this.#lastOn.pose, pose) < JITTER_DEGREES;
  }
}

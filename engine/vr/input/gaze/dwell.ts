import { degreesBetween, type Quaternion } from "../../../math/quaternion.ts";

/** A head is never still. A slip off the target this small and this short does not end the visit. */
const JITTER_DEGREES = 1.5;
const JITTER_MS = 300;
/** After a click, whatever comes under the cursor counts only once the head has turned: to another thing, or within it. */
const REARM_DEGREES = { elsewhere: 0.75, within: 2.5 };
/** Time in which nothing was drawn, as in a hidden tab, counts for no more than this. */
const MAX_FRAME_MS = 500;

/** How long the next click of a visit takes, in ms, given how many it has had. `null` for no more. */
export type Pace = (clicks: number) => number | null;

/** Times a gaze on one thing. It knows nothing of the DOM. */
export class Dwell<Target> {
  /** What is being visited. It outlasts a brief slip. */
  target: Target | null = null;
  /** The count that is running. It is the same object until the count changes. */
  progress: { sinceMs: number; durationMs: number } | null = null;
  #clicks = 0;
  #isSpent = false;
  #updatedAt = Number.NaN;
  #lastOn: { timeMs: number; pose: Quaternion } | null = null;
  #restingPose: Quaternion | null = null;

  /** Waits for the head to turn from `pose` before any visit counts. */
  rest(pose: Quaternion): void {
    this.#restingPose = pose;
    this.progress = null;
  }

  /** Lets the present or next visit count although the head has not turned. */
  wake(): void {
    this.#restingPose = null;
  }

  /** The target was clicked by other means, which uses up this visit. */
  spend(target: Target | null, pose: Quaternion): void {
    this.target = target;
    this.#isSpent = true;
    this.rest(pose);
  }

  /** Says whether to click now. Each part of a `wide` target, such as a slider, is a visit of its own. */
  update(seen: Target | null, pose: Quaternion, timeMs: number, pace: Pace, isWide = false): boolean {
    const lostMs = timeMs - this.#updatedAt - MAX_FRAME_MS;
    this.#updatedAt = timeMs;
    if (this.progress && lostMs > 0) this.progress = { ...this.progress, sinceMs: this.progress.sinceMs + lostMs };

    const turned = this.#restingPose ? degreesBetween(this.#restingPose, pose) : 0;
    const hasWoken = turned > REARM_DEGREES[seen === this.target ? "within" : "elsewhere"];
    if (hasWoken) this.wake();
    if (seen === this.target ? hasWoken && isWide : !this.#isSlip(pose, timeMs)) this.#visit(seen);
    if (seen === null || seen !== this.target) return false;
    this.#lastOn = { timeMs, pose };

    const durationMs = this.#isSpent || (this.#restingPose && this.#clicks === 0) ? null : pace(this.#clicks);
    this.progress = durationMs === null ? null : (this.progress ?? { sinceMs: timeMs, durationMs });
    if (!this.progress || timeMs - this.progress.sinceMs < this.progress.durationMs) return false;
    this.#clicks++;
    this.rest(pose);
    return true;
  }

  #visit(target: Target | null): void {
    this.target = target;
    this.progress = null;
    this.#clicks = 0;
    this.#isSpent = false;
  }

  #isSlip(pose: Quaternion, timeMs: number): boolean {
    if (this.target === null || !this.#lastOn) return false;
    return timeMs - this.#lastOn.timeMs < JITTER_MS && degreesBetween(this.#lastOn.pose, pose) < JITTER_DEGREES;
  }
}

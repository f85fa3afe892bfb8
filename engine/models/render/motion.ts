/** Changes this close together are one motion. A single change is just drawn. */
const MOTION_GAP_MS = 180;
const CHANGES_TO_MOVE = 3;

/** Tells a motion from single changes. */
export class Motion {
  isMoving = false;
  #changes = 0;
  #lastMs = Number.NEGATIVE_INFINITY;
  #quietFrames = 0;

  /** Whether there has been a change that more may follow. */
  get isStirring(): boolean {
    return this.#changes > 0;
  }

  /** `isPosed` is whether a clip is playing, which is motion from its first frame. */
  frame(timeMs: number, hasMoved: boolean, isPosed: boolean): void {
    // On a slow device a frame alone can be longer than the gap.
    if (timeMs - this.#lastMs > MOTION_GAP_MS && this.#quietFrames > 1) this.#changes = 0;
    this.#quietFrames = hasMoved || isPosed ? 0 : this.#quietFrames + 1;
    if (this.#quietFrames === 0) [this.#changes, this.#lastMs] = [this.#changes + 1, timeMs];
    this.isMoving = isPosed || this.#changes >= CHANGES_TO_MOVE;
  }
}

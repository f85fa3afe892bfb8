const REFRESH_MS = 1000 / 60;
/** Painting an update holds up this many frames after its own. */
const AFTERMATH_FRAMES = 3;
/** Time in hand, which lets one slow frame pass, and the most that is ever owed, which bounds the wait between updates. */
const DEBT_MS = { least: -40, most: 400 };

/**
 * Says when moving models may be updated: a token bucket of lost frame time. The frames that an update costs are paid
 * off by those that follow, so a slow device updates less often and keeps its frame rate.
 */
export class Pacer {
  #lastMs: number | undefined;
  #idleFrameMs = REFRESH_MS;
  #idleFrames = 0;
  #debtMs = DEBT_MS.least;

  /** `share` is how much of the time updates may take from the frame rate. */
  constructor(private readonly share: number) {}

  get mayUpdate(): boolean {
    return this.#debtMs <= 0;
  }

  /** Whether there is time in hand for what can be done without. */
  get hasSlack(): boolean {
    return this.#debtMs <= DEBT_MS.least / 2;
  }

  /** For each frame in which something moves. `wasBusy` is whether the last one drew or waited for an update. */
  frame(timeMs: number, wasBusy: boolean): void {
    const elapsed = timeMs - (this.#lastMs ?? timeMs);
    this.#lastMs = timeMs;
    this.#idleFrames = wasBusy ? 0 : this.#idleFrames + 1;
    const isIdle = this.#idleFrames > AFTERMATH_FRAMES;
    // A page that is slow by itself is not made faster by holding its models still.
    if (isIdle && elapsed > 0) this.#idleFrameMs += (Math.min(elapsed, this.#idleFrameMs * 3) - this.#idleFrameMs) / 8;
    const lost = isIdle ? 0 : Math.max(0, elapsed - this.#idleFrameMs);
    this.#debtMs = Math.min(DEBT_MS.most, Math.max(DEBT_MS.least, this.#debtMs + lost - elapsed * this.share));
  }

  /** Nothing moves now. */
  rest(): void {
    this.#lastMs = undefined;
    this.#debtMs = DEBT_MS.least;
  }
}

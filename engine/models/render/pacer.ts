const REFRESH_MS = 1000 / 60;
/** Painting an update holds up this many frames after its own. */
const AFTERMATH_FRAMES = 3;
/** Time in hand, which covers a motion's first updates in cold code, and the most that is ever owed. */
const DEBT_MS = { first: -120, least: -40, most: 350 };
/** Sliding stops while the next update is further off than this, since the update is worth more. */
const SLIDING_WAIT_MS = 250;
/** Of each frame in the running mean of what sliding costs. */
const WEIGHT = 1 / 16;
/** Of a sliding frame's loss, what is still remembered after each frame without sliding. */
const MEMORY = 0.985;

export interface FrameWork {
  /** Leaves were written, or only moved. */
  hasDrawn: boolean;
  hasSlid: boolean;
  /** The worker was planning. */
  isAwaiting: boolean;
}

/**
 * Says when moving models may be updated: a token bucket of lost frame time. The frames that an update costs are paid
 * off by those that follow, so a slow device updates less often and keeps its frame rate.
 */
export class Pacer {
  #lastMs: number | undefined;
  #idleFrameMs = REFRESH_MS;
  #lastIdleMs = REFRESH_MS;
  #slidingLossMs = 0;
  #framesSinceDraw = 0;
  #framesSinceSlide = Number.POSITIVE_INFINITY;
  #debtMs = DEBT_MS.first;

  /** `share` is how much of the time updates may take from the frame rate, and `slideGap` the frames between slides. */
  constructor(
    private readonly share: number,
    private readonly slideGap = 0,
  ) {}

  get mayUpdate(): boolean {
    return this.#debtMs <= 0;
  }

  /** Whether moving the leaves between updates costs so little that it leaves time for the updates. */
  get maySlide(): boolean {
    const isCheap = this.#slidingLossMs < (this.#idleFrameMs * this.share) / 2;
    return isCheap && this.#debtMs <= this.share * SLIDING_WAIT_MS && this.#framesSinceSlide >= this.slideGap;
  }

  /** For each frame in which something moves, with what was done in the one before. */
  frame(timeMs: number, { hasDrawn, hasSlid, isAwaiting }: FrameWork): void {
    const elapsed = timeMs - (this.#lastMs ?? timeMs);
    this.#lastMs = timeMs;
    this.#framesSinceDraw = hasDrawn ? 0 : this.#framesSinceDraw + 1;
    this.#framesSinceSlide = hasSlid ? 0 : this.#framesSinceSlide + 1;
    const isSliding = this.#framesSinceSlide <= this.slideGap;
    const isCalm = this.#framesSinceDraw > AFTERMATH_FRAMES && !isAwaiting && elapsed > 0;
    const isIdle = isCalm && !isSliding;
    // A page that is slow by itself is not made faster by holding its models still.
    if (isIdle) {
      // The lesser of two, so that one hitch does not count.
      this.#idleFrameMs = (this.#idleFrameMs + Math.min(elapsed, this.#lastIdleMs)) / 2;
      this.#lastIdleMs = elapsed;
    }
    const lost = isIdle ? 0 : Math.max(0, elapsed - this.#idleFrameMs);
    if (!isSliding) this.#slidingLossMs *= MEMORY;
    else if (isCalm) this.#slidingLossMs += (Math.min(lost, this.#idleFrameMs) - this.#slidingLossMs) * WEIGHT;
    const least = Math.min(this.#debtMs, DEBT_MS.least);
    this.#debtMs = Math.min(DEBT_MS.most, Math.max(least, this.#debtMs + lost - elapsed * this.share));
  }

  /** Nothing moves now. */
  rest(): void {
    this.#lastMs = undefined;
    this.#debtMs = DEBT_MS.first;
  }
}

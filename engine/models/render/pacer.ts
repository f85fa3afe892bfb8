const REFRESH_MS = 1000 / 60;
/** Painting an update holds up this many frames after its own. */
const AFTERMATH_FRAMES = 3;
/**
 * Time in hand at first, which covers a motion's first updates in cold code; the most that can be saved up; and how
 * much of that is kept for updates and not spent on sliding.
 */
const DEBT_MS = { first: -120, least: -70, reserved: -25 };
/** Debt beyond a limit is forgiven, so that one hitch does not freeze the model. The limit grows while updates keep reaching it. */
const DEBT_LIMIT = { leastMs: 30, growth: 2, shrinking: 0.85 };
/** Updates keep this much of their share, whatever the motion costs without them. */
const LEAST_PART = 1 / 4;
/** Of each frame in the running mean of what sliding costs. */
const WEIGHT = 1 / 16;
/** Of a sliding frame's loss, what is still remembered after each frame without sliding. */
const MEMORY = 0.995;
/** Frames further apart than this were not asked for one after the other. */
const LONGEST_FRAME_MS = 100;

export interface Pace {
  /** How much of the frame rate motion may take. */
  share: number;
  /** About the longest that a model is held still to pay for its updates. */
  longestWaitMs: number;
  /** Frames between slides. */
  slideGap: number;
}

export interface FrameWork {
  /** Leaves were written, or only moved. */
  hasDrawn: boolean;
  hasSlid: boolean;
  /** The worker was planning. */
  isAwaiting: boolean;
}

/** Adds a frame to a running mean, in which one hitch counts for little. */
const withFrame = (meanMs: number, elapsed: number): number => meanMs + (Math.min(elapsed, 2 * meanMs) - meanMs) / 8;

/**
 * Says when moving models may be updated: a token bucket of lost frame time. The frames that an update costs are paid
 * off by those that follow, so a slow device updates less often and keeps its frame rate.
 */
export class Pacer {
  #lastMs: number | undefined;
  /** Frame times while nothing moves, and while something does but no leaf is written. */
  #atRestMs = REFRESH_MS;
  #idleMs = REFRESH_MS;
  #slidingLossMs = 0;
  #framesSinceDraw = 0;
  #framesSinceSlide = Number.POSITIVE_INFINITY;
  #debtMs = DEBT_MS.first;
  #isResting = true;
  #limitMs = DEBT_LIMIT.leastMs;
  #hasReachedLimit = false;

  constructor(private readonly pace: Pace) {}

  get mayUpdate(): boolean {
    return this.#debtMs <= 0;
  }

  /** Whether leaves move between updates: with time that the updates have left over, or where it costs none. */
  get slides(): boolean {
    return this.#debtMs <= DEBT_MS.reserved || this.#slidingLossMs < (this.#idleMs * this.pace.share) / 4;
  }

  get maySlide(): boolean {
    return this.slides && this.#framesSinceSlide >= this.pace.slideGap;
  }

  /** For each frame in which something moves, with what was done in the one before. */
  frame(timeMs: number, { hasDrawn, hasSlid, isAwaiting }: FrameWork): void {
    const elapsed = this.#isResting ? 0 : timeMs - (this.#lastMs ?? timeMs);
    [this.#lastMs, this.#isResting] = [timeMs, false];
    this.#framesSinceDraw = hasDrawn ? 0 : this.#framesSinceDraw + 1;
    this.#framesSinceSlide = hasSlid ? 0 : this.#framesSinceSlide + 1;
    const isSliding = this.#framesSinceSlide <= Math.max(1, this.pace.slideGap);
    const isIdle = this.#framesSinceDraw > AFTERMATH_FRAMES && !isAwaiting && !isSliding && elapsed > 0;
    // A page that is slow by itself is not made faster by holding its models still.
    if (isIdle) this.#idleMs = withFrame(this.#idleMs, elapsed);
    const idleMs = this.#idleMs;
    const lost = isIdle ? 0 : Math.max(0, elapsed - idleMs);
    if (!isSliding) this.#slidingLossMs *= MEMORY;
    else if (this.#framesSinceDraw > 1) this.#slidingLossMs += (Math.min(lost, idleMs) - this.#slidingLossMs) * WEIGHT;
    const left = 1 - (1 - this.pace.share) * Math.max(1, idleMs / this.#atRestMs);
    const share = Math.max(this.pace.share * LEAST_PART, left);
    const least = Math.min(this.#debtMs, DEBT_MS.least);
    if (hasDrawn) this.#adjustLimit(share);
    this.#debtMs = Math.min(this.#limitMs, Math.max(least, this.#debtMs + lost - elapsed * share));
    if (this.#debtMs === this.#limitMs) this.#hasReachedLimit = true;
  }

  #adjustLimit(share: number): void {
    const limitMs = this.#limitMs * (this.#hasReachedLimit ? DEBT_LIMIT.growth : DEBT_LIMIT.shrinking);
    this.#limitMs = Math.max(DEBT_LIMIT.leastMs, Math.min(this.pace.longestWaitMs * share, limitMs));
    this.#hasReachedLimit = false;
  }

  /** For each frame in which nothing moves. */
  rest(timeMs: number): void {
    const elapsed = timeMs - (this.#lastMs ?? timeMs);
    if (elapsed > 0 && elapsed < LONGEST_FRAME_MS) this.#idleMs = this.#atRestMs = withFrame(this.#atRestMs, elapsed);
    [this.#lastMs, this.#isResting] = [timeMs, true];
    this.#debtMs = DEBT_MS.first;
  }
}

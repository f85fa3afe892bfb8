import { BUDGET_STEPS } from "../scene/scene-bodies.ts";

const FIRST_BUDGET = 1000;
/** Slower than about 38 frames a second is too slow, and nearly the full 60 leaves room for more. */
const SLOW_MS = 26;
const FAST_MS = 19;
const FRAMES_TO_QUICKEN = 20;
/** Slowness counts once it has lasted this long, and over at least this many frames. */
const SLOWNESS = { ms: 200, frames: 3 };
/** A budget that was too much is tried again after this long, and twice as long each time that it fails again. */
const RETRY_MS = { first: 2000, longest: 60_000 };
const STEPS = [Infinity, ...BUDGET_STEPS];

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** Without the worst, which is often the frame that mounted the leaves. */
function typical(intervals: number[]): number {
  return (sum(intervals) - Math.max(...intervals)) / (intervals.length - 1);
}

/** How many polygons may move at once on this device. It learns from the frames in which some did. */
export class Governor {
  #step = STEPS.indexOf(FIRST_BUDGET);
  #intervals: number[] = [];
  #lastMs: number | undefined;
  /** By step. The first failures say little, because the code has not been optimised yet. */
  #failures = new Map<number, { atMs: number; waitMs: number }>();

  get budget(): number {
    return STEPS[this.#step];
  }

  /** `polygons` is how many wanted to move in this frame; 0 when none did, or their plans were not ready. */
  frame(timeMs: number, polygons: number): void {
    if (polygons === 0) this.#intervals = [];
    else if (this.#lastMs !== undefined) this.#intervals.push(timeMs - this.#lastMs);
    this.#lastMs = polygons === 0 ? undefined : timeMs;
    if (this.#intervals.length > FRAMES_TO_QUICKEN) this.#intervals.shift();
    const frameMs = this.#recentFrameMs();
    if (frameMs > SLOW_MS) this.#slowDown(timeMs, polygons, frameMs);
    else if (polygons > this.budget && this.#hasRoom(timeMs)) this.#change(this.#step - 1);
  }

  #recentFrameMs(): number {
    for (let count = SLOWNESS.frames; count <= this.#intervals.length; count++) {
      const frameMs = typical(this.#intervals.slice(-count));
      if (frameMs * count >= SLOWNESS.ms) return frameMs;
    }
    return 0;
  }

  #hasRoom(timeMs: number): boolean {
    const { atMs = timeMs, waitMs = 0 } = this.#failures.get(this.#step - 1) ?? {};
    const isFast = this.#intervals.length === FRAMES_TO_QUICKEN && typical(this.#intervals) < FAST_MS;
    return isFast && timeMs - atMs >= waitMs;
  }

  #slowDown(timeMs: number, polygons: number, frameMs: number): void {
    const waited = this.#failures.get(this.#step)?.waitMs;
    const waitMs = waited ? Math.min(RETRY_MS.longest, waited * 2) : RETRY_MS.first;
    this.#failures.set(this.#step, { atMs: timeMs, waitMs });
    const wanted = Math.min(polygons, this.budget) * Math.min(0.8, Math.max(0.25, SLOW_MS / frameMs));
    const step = STEPS.findIndex((budget) => budget <= wanted * 1.1);
    this.#change(step < 0 ? STEPS.length - 1 : step);
  }

  #change(step: number): void {
    this.#step = step;
    this.#intervals = [];
  }
}

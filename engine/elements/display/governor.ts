import { BUDGET_STEPS } from "../scene/layers.ts";

const FIRST_BUDGET = 1000;
/** Slower than about 38 frames a second is too slow, and nearly the full 60 leaves room for more. */
const SLOW_MS = 26;
const FAST_MS = 17.5;
const FRAMES_TO_SLOW = 8;
const FRAMES_TO_QUICKEN = 60;
/** A budget that was too much is not tried again for this long. */
const RETRY_MS = 20_000;
const STEPS = [Infinity, ...BUDGET_STEPS];

/** How many polygons may move at once on this device. It learns from the frames in which some did. */
export class Governor {
  #step = STEPS.indexOf(FIRST_BUDGET);
  #intervals: number[] = [];
  #lastMs: number | undefined;
  #failed = { step: -1, atMs: 0 };

  get budget(): number {
    return STEPS[this.#step];
  }

  /** `polygons` is how many wanted to move in this frame; 0 when none did, or their plans were not ready. */
  frame(timeMs: number, polygons: number): void {
    if (polygons === 0) this.#intervals = [];
    else if (this.#lastMs !== undefined) this.#intervals.push(timeMs - this.#lastMs);
    this.#lastMs = polygons === 0 ? undefined : timeMs;
    const meanOfLast = (count: number): number => {
      const sorted = this.#intervals.slice(-count).sort((a, b) => a - b);
      // Without the worst, which is often the frame that mounted the leaves.
      return sorted.length < count ? Number.NaN : sorted.slice(0, -1).reduce((sum, ms) => sum + ms) / (count - 1);
    };
    const mayQuicken =
      polygons > this.budget && (this.#step - 1 > this.#failed.step || timeMs - this.#failed.atMs > RETRY_MS);
    const recent = meanOfLast(FRAMES_TO_SLOW);
    if (recent > SLOW_MS) {
      const wanted = Math.min(polygons, this.budget) * Math.min(0.8, Math.max(0.4, SLOW_MS / recent));
      const step = STEPS.findIndex((budget) => budget <= wanted * 1.1);
      this.#change(step < 0 ? STEPS.length - 1 : step);
      this.#failed = { step: this.#step - 1, atMs: timeMs };
    } else if (mayQuicken && meanOfLast(FRAMES_TO_QUICKEN) < FAST_MS) this.#change(this.#step - 1);
    else if (this.#intervals.length > FRAMES_TO_QUICKEN) this.#intervals.shift();
  }

  #change(step: number): void {
    this.#step = step;
    this.#intervals = [];
  }
}

// Dead reckoning: a picture takes several frames to make, so it is planned for where steady motion will have led.
import { IDENTITY, invert, isUsable, type Matrix, multiply } from "../../math/matrix.ts";

/** By this share a speed may differ from the frame before, and still be steady. */
const STEADY = 0.25;
const LONGEST_LEAD_MS = 1500;
const FRAME_MS = 1000 / 60;

interface Step {
  milliseconds: number;
  /** For each matrix, what it was multiplied by. */
  changes: Matrix[];
}

const partOf = (change: Matrix, share: number): Matrix =>
  change.map((value, at) => IDENTITY[at] + (value - IDENTITY[at]) * share);
const distance = (a: Matrix, b: Matrix): number => Math.hypot(...a.map((value, at) => value - b[at]));

/** The median of the last few timings, or the lesser of two, so that one hitch does not throw the next pictures off. */
const typical = (timings: number[]): number =>
  timings.toSorted((a, b) => a - b)[(timings.length - 1) >> 1] ?? 6 * FRAME_MS;

export class Predictor {
  #last: { timeMs: number; matrices: Matrix[] } | undefined;
  #steps: Step[] = [];
  #latencies: number[] = [];
  #intervals: number[] = [];
  #shownAtMs: number | undefined;

  /** From asking for a picture to the middle of the time for which it will show. */
  get leadMs(): number {
    return Math.min(LONGEST_LEAD_MS, typical(this.#latencies) + (typical(this.#intervals) - FRAME_MS) / 2);
  }

  /** For each frame of a motion. */
  note(timeMs: number, matrices: Matrix[]): void {
    const last = this.#last;
    this.#last = { timeMs, matrices };
    if (last?.matrices.length !== matrices.length || timeMs <= last.timeMs) this.#steps = [];
    else {
      const changes = matrices.map((matrix, i) => multiply(invert(last.matrices[i]), matrix));
      this.#steps = [{ milliseconds: timeMs - last.timeMs, changes }, ...this.#steps.slice(0, 1)];
    }
  }

  noteShown(askedAtMs: number, timeMs: number): void {
    this.#latencies = [...this.#latencies.slice(-2), timeMs - askedAtMs];
    if (this.#shownAtMs !== undefined) this.#intervals = [...this.#intervals.slice(-2), timeMs - this.#shownAtMs];
    this.#shownAtMs = timeMs;
  }

  rest(): void {
    this.#last = this.#shownAtMs = undefined;
    this.#steps = [];
  }

  /** What one of the matrices will have been multiplied by after the lead. A drag or an easing is not guessed at. */
  change(index: number): Matrix {
    const [latest, earlier] = this.#steps;
    if (!earlier) return IDENTITY;
    const change = latest.changes[index];
    const expected = partOf(earlier.changes[index], latest.milliseconds / earlier.milliseconds);
    if (!change || !isUsable(change) || !(distance(change, expected) < distance(change, IDENTITY) * STEADY))
      return IDENTITY;
    const steps = this.leadMs / latest.milliseconds;
    return multiply(partOf(change, steps % 1), ...Array<Matrix>(Math.floor(steps)).fill(change));
  }
}

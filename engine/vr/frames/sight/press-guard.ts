import type { Point } from "../../../math/plane.ts";
import { toTopPoint } from "../../input/gaze/hit-test.ts";
import { isInPlainSight } from "./plain-sight.ts";

/** About the time that it takes to see a change, and to hold back a press. */
export const STILL_MS = 300;
/** Depth moves a box by less than this. */
const STILL_PX = 6;
/** Watching is not free, so a gaze that only passes over a frame starts none. */
const REST = { px: 12, ms: 80 };
const SLICE_MS = 1;
/** Between two looks, and as much again at random, so that a page cannot time a cover to fall between them. */
const PAUSE_MS = 60;

export type Verdict = "plain" | "moving" | "hidden";

/** Says whether a press may go into a frame: only if the user has been able to see it, at rest, for a moment. */
export class PressGuard {
  /** How often the frame has been seen to move. */
  moves = 0;
  #frames: readonly Element[];
  #tops: readonly Document[];
  #rest: { point: Point; sinceMs: number } | null = null;
  #place: number[] = [];
  /** Infinite until the gaze has rested on the frame. */
  #steadySinceMs = Infinity;
  #isHidden = false;
  #look: Generator<void, boolean> | null = null;
  #nextLookMs = 0;

  /** The frame's element in each eye, and those eyes' documents. */
  constructor(frames: readonly Element[], tops: readonly Document[]) {
    this.#frames = frames;
    this.#tops = tops;
  }

  /** By what has been seen so far. */
  get verdict(): Verdict {
    if (this.#isHidden) return "hidden";
    return performance.now() - this.#steadySinceMs >= STILL_MS ? "plain" : "moving";
  }

  /** Something other than the user has changed what is under the cursor. */
  disturb(): void {
    this.#steadySinceMs = Math.max(this.#steadySinceMs, performance.now());
  }

  /** Often, with the cursor's place in the frame's viewport, or `null` while it is elsewhere. */
  watch(point: Point | null): void {
    const now = performance.now();
    if (!point) {
      [this.#rest, this.#look, this.#steadySinceMs, this.#isHidden, this.#place] = [null, null, Infinity, false, []];
      return;
    }
    this.#followPlace();
    if (this.#steadySinceMs === Infinity) {
      const rest = this.#rest;
      if (!rest || Math.hypot(point.x - rest.point.x, point.y - rest.point.y) > REST.px)
        this.#rest = { point, sinceMs: now };
      if (!rest || rest !== this.#rest || now - rest.sinceMs < REST.ms) return;
      this.#steadySinceMs = now;
    }
    if (now >= this.#nextLookMs) this.#look ??= this.#lookAt(point);
    this.#carryOn(now + SLICE_MS);
  }

  /** For a press: takes one more whole look, at once. */
  judge(point: Point): Verdict {
    this.#followPlace();
    this.#look = this.#lookAt(point);
    this.#carryOn(Infinity);
    return this.verdict;
  }

  #followPlace(): void {
    const place = this.#frames.flatMap((frame, eye) => {
      const box = frame.getBoundingClientRect();
      const { x, y } = toTopPoint(box, frame.ownerDocument, this.#tops[eye]);
      return [x, y, box.width, box.height];
    });
    if (place.every((px, at) => Math.abs(px - this.#place[at]) <= STILL_PX)) return;
    if (this.#place.length > 0) this.moves++;
    this.#place = place;
    this.disturb();
  }

  /** A page can style the two eyes differently. */
  *#lookAt(point: Point): Generator<void, boolean> {
    for (const [eye, frame] of this.#frames.entries())
      if (!(yield* isInPlainSight(frame, point, this.#tops[eye]))) return false;
    return true;
  }

  #carryOn(untilMs: number): void {
    while (this.#look && performance.now() < untilMs) {
      const { done, value: isPlain } = this.#look.next();
      if (!done) continue;
      // It was hidden for all that is known until this look.
      if (this.#isHidden || !isPlain) this.disturb();
      this.#isHidden = !isPlain;
      this.#look = null;
      this.#nextLookMs = performance.now() + PAUSE_MS * (1 + Math.random());
    }
  }
}

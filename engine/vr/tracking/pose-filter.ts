import { advance, degreesBetween, type Quaternion, rotationVectorBetween } from "../../math/quaternion.ts";
import type { Vec3 } from "../../math/vector.ts";

/** About the time from a reading to the light leaving the screen. */
export const PREDICTION_MS = 35;
const MAX_PREDICTION_DEGREES = 12;
const VELOCITY_SMOOTHING_MS = 16;
const TREND_SMOOTHING_MS = 70;
const STILL_SMOOTHING_MS = 110;
/** Degrees a second: below the first, movement is mostly noise; above the second, it is trusted fully. */
const SLOW_SPEED = 6;
const FAST_SPEED = 22;
/** Browsers send nothing while the pose is unchanged, so a silence this long means a still head. */
const SILENCE_MS = 70;
/** No neck turns this fast (degrees a second): the sensor or the screen's orientation has jumped. */
const JUMP_SPEED = 900;
/** Readings come in steps of 0.1°, about a pixel. Wobble within this slack is not shown. */
const SLACK_DEGREES = 0.1;
const SMALLEST_STEP_DEGREES = 0.01;
/** Events that queue behind a long task arrive together, though they were read a frame apart. */
const SHORTEST_INTERVAL_MS = 8;

function blendVelocity(old: Vec3, turn: Vec3, elapsedMs: number, smoothingMs: number): Vec3 {
  const blend = 1 - Math.exp(-elapsedMs / smoothingMs);
  const [x, y, z] = old.map((value, axis) => value + (turn[axis] / elapsedMs - value) * blend);
  return [x, y, z];
}

/** Smooths a still head, predicts a turning one, and comes to a dead stop. */
export class PoseFilter {
  #reading: Quaternion;
  #readAt: number;
  #smoothed: Quaternion;
  #shown: Quaternion;
  #shownAt: number;
  /** Degrees a millisecond, about world axes. */
  #velocity: Vec3 = [0, 0, 0];
  /** The velocity averaged for longer: noise cancels out in it, a real turn does not. */
  #trend: Vec3 = [0, 0, 0];
  #atRest = true;

  constructor(first: Quaternion, timeMs: number) {
    this.#reading = this.#smoothed = this.#shown = first;
    this.#readAt = this.#shownAt = timeMs;
  }

  add(reading: Quaternion, timeMs: number): void {
    const elapsed = Math.max(timeMs - this.#readAt, SHORTEST_INTERVAL_MS);
    const turn = rotationVectorBetween(this.#reading, reading);
    this.#reading = reading;
    this.#readAt = timeMs;
    if ((Math.hypot(...turn) / Math.min(elapsed, SILENCE_MS)) * 1000 > JUMP_SPEED) {
      this.#velocity = this.#trend = [0, 0, 0];
      this.#smoothed = reading;
    } else {
      this.#velocity = blendVelocity(this.#velocity, turn, elapsed, VELOCITY_SMOOTHING_MS);
      this.#trend = blendVelocity(this.#trend, turn, elapsed, TREND_SMOOTHING_MS);
      const kept = Math.exp(-elapsed / STILL_SMOOTHING_MS) * (1 - this.#trust());
      this.#smoothed = advance(reading, rotationVectorBetween(reading, this.#smoothed), kept);
    }
    if (degreesBetween(this.#shown, reading) > 3 * SLACK_DEGREES) this.#atRest = false;
  }

  /** The pose to draw in the frame at `timeMs`: the very same object for as long as nothing changes. */
  poseAt(timeMs: number): Quaternion {
    const age = Math.max(timeMs - this.#readAt, 0);
    if (age > SILENCE_MS) this.#settle(timeMs - this.#shownAt);
    else this.#chase(age);
    this.#shownAt = timeMs;
    return this.#shown;
  }

  #trust(): number {
    const speed = Math.min(Math.hypot(...this.#velocity), Math.hypot(...this.#trend)) * 1000;
    return Math.max(0, Math.min(1, (speed - SLOW_SPEED) / (FAST_SPEED - SLOW_SPEED)));
  }

  #chase(ageMs: number): void {
    const limitMs = MAX_PREDICTION_DEGREES / Math.hypot(...this.#velocity);
    const goal = advance(this.#smoothed, this.#velocity, Math.min((ageMs + PREDICTION_MS) * this.#trust(), limitMs));
    const turn = rotationVectorBetween(this.#shown, goal);
    const excess = Math.hypot(...turn) - SLACK_DEGREES;
    if (excess > SMALLEST_STEP_DEGREES) this.#shown = advance(this.#shown, turn, excess / (excess + SLACK_DEGREES));
  }

  #settle(elapsedMs: number): void {
    this.#velocity = this.#trend = [0, 0, 0];
    this.#smoothed = this.#reading;
    if (this.#atRest) return;
    const kept = Math.exp(-Math.max(elapsedMs, 0) / (2 * VELOCITY_SMOOTHING_MS));
    const eased = advance(this.#reading, rotationVectorBetween(this.#reading, this.#shown), kept);
    this.#atRest = degreesBetween(eased, this.#reading) < SMALLEST_STEP_DEGREES;
    this.#shown = this.#atRest ? this.#reading : eased;
  }
}

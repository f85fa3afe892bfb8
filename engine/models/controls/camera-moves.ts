import { prefersReducedMotion } from "../../core/dom/reduced-motion.ts";
import { invert, transformDirection } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import { add, scale } from "../../math/vector.ts";
import { type Camera, cameraMatrix } from "../../mesh/projection/placement.ts";

const GLIDE_MS = 350;

export function clamp(value: number, min: number, max: number): number {
  return Math.min(max, Math.max(min, value));
}

/** The world's direction and length of a step of so many px across and down the picture. */
export function acrossPicture(camera: Camera, x: number, y: number): Vec3 {
  return transformDirection(invert(cameraMatrix(camera, 0, 0)), [x, y, 0]);
}

/** `camera.target` moved over level ground, by world units to the right and ahead. */
export function overGround(camera: Camera, right: number, ahead: number): Vec3 {
  return add(camera.target, scale(acrossPicture({ ...camera, rotX: 0 }, right, -ahead), camera.zoom));
}

/** Spreads a step from a button or a key over a few frames, so that the eye can follow it. */
export class Glide {
  #moves = new Set<{ move(share: number): void; start?: number; done: number }>();

  constructor(private readonly wake: () => void) {}

  /** `move` is called with shares that add up to 1. */
  add(move: (share: number) => void): void {
    if (prefersReducedMotion()) move(1);
    else this.#moves.add({ move, done: 0 });
    this.wake();
  }

  advance(timeMs: number): boolean {
    for (const entry of this.#moves) {
      entry.start ??= timeMs;
      const done = 1 - (1 - Math.min(1, (timeMs - entry.start) / GLIDE_MS)) ** 2;
      entry.move(done - entry.done);
      entry.done = done;
      if (done === 1) this.#moves.delete(entry);
    }
    return this.#moves.size > 0;
  }
}

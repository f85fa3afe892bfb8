import { degreesBetween } from "../../../math/quaternion.ts";
import type { InputSession } from "../session.ts";

const HOLD_MS = 450;
/** Counted in drawn frames, so that a long task does not turn a tap into a hold. */
const MAX_FRAME_MS = 50;
/** More than pressing a viewer's button shakes the head. */
const DRAG_DEGREES = 4;

export interface ButtonPress {
  /** Whether it has become a drag. */
  readonly isHeld: boolean;
  release(): void;
  cancel(): void;
}

/**
 * One press of a real button, at `timeMs`. Released soon, it clicks. Held, or with the head turning, it presses what the
 * gaze was on, and the head drags that until the release.
 */
export function pressButton({ gaze, head, loop }: InputSession, timeMs: number, button = 0): ButtonPress {
  const target = gaze.lookNow();
  const pose = head.orientation;
  let heldMs = 0;
  let steppedAt: number | undefined;
  let isHeld = false;

  const stopWatching = loop.on("tracking", (frameMs) => {
    gaze.rest();
    heldMs += Math.min(frameMs - (steppedAt ?? frameMs), MAX_FRAME_MS);
    steppedAt = frameMs;
    if (isHeld || button !== 0 || !target?.live || gaze.pointer.isDown) return;
    // What exists only in the eyes takes a slow press as a click.
    const isLong = heldMs > HOLD_MS && !target.region?.activate;
    isHeld = isLong || degreesBetween(pose, head.orientation) > DRAG_DEGREES;
    if (isHeld) gaze.grab(target, pose);
  });
  return {
    get isHeld() {
      return isHeld;
    },
    release() {
      stopWatching();
      if (!isHeld || gaze.pointer.isDown) gaze.click(button, timeMs);
    },
    cancel() {
      stopWatching();
      if (isHeld) gaze.pointer.cancel();
    },
  };
}

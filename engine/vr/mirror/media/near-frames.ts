import { type Undo, undoAll } from "../../../core/undo.ts";
import type { CopySession } from "../session.ts";

const CHECK_INTERVAL_MS = 200;
/** A box is near within the first distance of the viewport, and stays so until it is beyond the second. */
const NEAR_PX = { coming: 200, going: 800 };
/** Smaller frames are there to talk to the page, not to be seen. */
const MIN_SIZE_PX = 12;

/** Whether a box is drawn, and is in or close to its document's viewport. */
export function isNear(box: Element, marginPx = NEAR_PX.coming): boolean {
  // This comes first because it lays out no block that is being skipped.
  if (!box.checkVisibility({ visibilityProperty: true })) return false;
  const { left, top, right, bottom, width, height } = box.getBoundingClientRect();
  const { innerWidth = 0, innerHeight = 0 } = box.ownerDocument.defaultView ?? {};
  const gap = Math.max(-right, -bottom, left - innerWidth, top - innerHeight);
  return gap < marginPx && Math.min(width, height) >= MIN_SIZE_PX;
}

/** Keeps something going for each frame while the box that `placeOf` gives for it is near. */
export function watchNearFrames(
  { mirror, loop }: CopySession,
  placeOf: (frame: Element) => Element | undefined,
  start: (frame: HTMLIFrameElement) => Undo,
): Undo {
  const frames = new Map<HTMLIFrameElement, Undo | undefined>();
  let dueMs = 0;
  const check = (timeMs: number): void => {
    if (timeMs < dueMs) return;
    dueMs = timeMs + CHECK_INTERVAL_MS;
    for (const [frame, stop] of frames) {
      const place = placeOf(frame);
      const isWanted = place !== undefined && isNear(place, stop ? NEAR_PX.going : NEAR_PX.coming);
      if (!isWanted) stop?.();
      frames.set(frame, isWanted ? (stop ?? start(frame)) : undefined);
    }
  };
  return undoAll(
    loop.on("media", check),
    mirror.watch<HTMLIFrameElement>("iframe, frame", (frame) => {
      frames.set(frame, undefined);
      dueMs = 0;
      return () => {
        frames.get(frame)?.();
        frames.delete(frame);
      };
    }),
  );
}

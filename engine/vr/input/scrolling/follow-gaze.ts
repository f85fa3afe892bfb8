import { ancestry, isPinned, styleOf } from "../../../core/dom/nodes.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import type { InputSession } from "../session.ts";

/** A gaze that only passes by does not move the page. */
const REST_MS = 120;

/** No scrolling of the page would bring in what it does not draw, or has pinned to its viewport. */
function scrollsWithPage(live: Element): boolean {
  return live.getClientRects().length > 0 && !ancestry(live).some((box) => isPinned(styleOf(box)));
}

/**
 * The panel shows more than the live viewport does. That is kept on what the user looks at, so that the page loads
 * its images there, and finds room there for a menu.
 */
export function keepPageUnderGaze({ stage, head, gaze, scroll, loop }: InputSession): Undo {
  let dueMs = Infinity;
  // What happens to be straight ahead as VR comes on has not been looked at.
  let hasLooked = false;
  const follow = (): void => {
    dueMs = Infinity;
    const { target } = gaze;
    if (!hasLooked || !stage.hasOwnShape || target?.live?.ownerDocument !== document || gaze.pointer.isDown) return;
    if ((target.point.y >= 0 && target.point.y < innerHeight) || !scrollsWithPage(target.live)) return;
    const movedPx = scroll.showOnPage(target.point.y, target.eyePoint.y / stage.panel.height);
    // A press may follow before the gaze has looked again.
    target.point.y -= movedPx;
  };
  return undoAll(
    head.moved.on(() => {
      hasLooked = true;
    }),
    gaze.changed.on(() => {
      dueMs = performance.now() + REST_MS;
      if (gaze.target?.clickable) follow();
    }),
    loop.on("gaze", () => performance.now() > dueMs && follow()),
  );
}

// Chromium hands a write to `transform` straight to the compositor only if the element has a transform animation.
// Otherwise it sorts every painted box into layers again, which takes 5 ms with 2,700 leaves in each eye.
import { isFirefox } from "../../core/dom/browser.ts";
import { type Undo, undoAll } from "../../core/undo.ts";
import type { Session } from "../../vr/session/session.ts";

const STILL = { transform: "scale(1)" };

/** Gives all that a head turn moves a paused animation that adds nothing. It costs 0.3 ms a frame, so it is for leaves. */
export function allowDirectMoves({ stage, gaze, loop }: Session): Undo {
  if (isFirefox()) return () => {};
  const hold = (find: () => Element | undefined): Undo => {
    let held: Element | undefined;
    let animation: Animation | undefined;
    // A scene's cameras are built anew whenever its root is copied.
    const follow = (): void => {
      if (find() === held) return;
      held = find();
      animation?.cancel();
      animation = held?.animate([STILL, STILL], { duration: 1000, composite: "add" });
      animation?.pause();
    };
    return undoAll(loop.on("tracking", follow), () => animation?.cancel());
  };
  return undoAll(
    ...stage.eyes.flatMap((eye) => [hold(() => eye.camera), hold(() => eye.pageRig?.camera)]),
    ...gaze.cursors.map((cursor) => hold(() => cursor.element)),
  );
}

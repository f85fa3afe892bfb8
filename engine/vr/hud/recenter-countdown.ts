import { type Undo, undoAll } from "../../core/undo.ts";
import type { Hud } from "./hud.ts";

export type Posture = "upright" | "reclined";

/** Time to look up from the menu, or to lie down. */
const COUNTDOWN_MS: Record<Posture, number> = { upright: 3000, reclined: 5000 };

/** The user is looking at the menu, which is not where they want the page. So they get time to turn. */
export function recenterAfterCountdown(hud: Hud, posture: Posture): Undo {
  const { head, loop, gaze } = hud.session;
  const dueMs = performance.now() + (head.tracked ? COUNTDOWN_MS[posture] : 0);
  let shown: { seconds: number; hide: Undo } | undefined;
  const step = (): void => {
    const seconds = Math.ceil((dueMs - performance.now()) / 1000);
    if (seconds <= 0) {
      stop();
      head.recenter({ pitch: posture === "reclined" });
    } else if (seconds !== shown?.seconds) {
      shown = { seconds, hide: hud.note(`Look where you want the page: ${seconds}`) };
    }
    gaze.rest();
  };
  const stop = undoAll(() => shown?.hide(), loop.on("tracking", step));
  return stop;
}

import type { Undo } from "../../core/undo.ts";
import { linkAround } from "../navigation/same-tab.ts";
import type { Hud } from "./hud.ts";

/** Long enough that links the gaze only passes over say nothing. */
const DELAY_MS = 300;

/** Says so while the gaze rests on a link that VR cannot follow. */
export function warnBeforeLeaving(hud: Hud): Undo {
  const { gaze, host, loop } = hud.session;
  let visit: { clickable: Element | null; dueMs: number; hide?: Undo } = { clickable: null, dueMs: 0 };

  const warn = async (clickable: Element): Promise<void> => {
    const url = linkAround(clickable)?.url;
    if (!url || url.href.split("#")[0] === location.href.split("#")[0]) return;
    const canFollow = await host.canFollow?.(url.href).catch(() => true);
    if (canFollow === false && visit.clickable === clickable)
      visit.hide = hud.note(`VR ends at ${url.host}`, Number.POSITIVE_INFINITY);
  };

  return loop.on("gaze", (timeMs) => {
    const clickable = gaze.target?.live ? gaze.target.clickable : null;
    if (clickable !== visit.clickable) {
      visit.hide?.();
      visit = { clickable, dueMs: timeMs + DELAY_MS };
    } else if (clickable && timeMs > visit.dueMs) {
      visit.dueMs = Number.POSITIVE_INFINITY;
      void warn(clickable);
    }
  });
}

import type { Undo } from "../../../core/undo.ts";
import { showBanner } from "../notices/banner.ts";
import type { HudSession } from "../session.ts";

export function showSensorNotice(session: HudSession, text: string): Undo {
  return showBanner(session, text, "vr__sensor-notice");
}

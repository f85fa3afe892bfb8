import { Cleanup, type Undo } from "../../../core/undo.ts";
import { isPhone } from "../../optics/screen-metrics.ts";
import type { HudSession } from "../session.ts";
import { showBanner } from "./banner.ts";

const SHOWN_MS = 15_000;
const MAX_FRAME_MS = 100;

function hintFor({ config, layout }: HudSession): string {
  const press = isPhone() ? "Tap" : "Click";
  const lines = [
    config.dwell ? `${press}, or rest your gaze, to click.` : `${press} to click what you look at.`,
    layout === "panel" && config.edgeScroll ? "Look at an edge to scroll." : "",
    config.menu ? "Look down for the menu." : "",
    isPhone() ? `To leave: ${config.menu ? "Exit there, or " : ""}×.` : "Drag to look around. Escape leaves.",
  ];
  return lines.filter(Boolean).join(" ");
}

/** On the first entry, says how to click, scroll, open the menu and leave. It is in nobody's way, and a click ends it. */
export function showHint(session: HudSession): Undo {
  const { config, stage, gaze, loop, host } = session;
  const cleanup = new Cleanup();
  if (!config.hint) return cleanup.run;
  let [leftMs, lastMs] = [SHOWN_MS, Number.NaN];
  const finish = (): void => {
    cleanup.run();
    session.configure({ hint: false });
  };
  // If that fails, the hint only comes once too often.
  host.rememberHint?.().catch(() => {});
  cleanup.add(
    showBanner(session, hintFor(session), "vr__hint"),
    gaze.clicked.on(finish),
    session.configChanged.on(() => config.hint || cleanup.run()),
    loop.on("gaze", (timeMs) => {
      // A phone that is still upright shows the screen that asks for it to be turned.
      if (config.projection !== "stereo" || stage.size.width > stage.size.height)
        leftMs -= Math.min(timeMs - lastMs || 0, MAX_FRAME_MS);
      lastMs = timeMs;
      if (leftMs < 0) finish();
    }),
  );
  return cleanup.run;
}

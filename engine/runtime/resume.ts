import { listen, type Undo, undoAll } from "../core/undo.ts";
import type { Config } from "../vr/environment/options.ts";
import { type Bearing, followBearing, restoreBearing } from "../vr/navigation/bearing.ts";
import type { Engine } from "./engine.ts";

const MAX_DIM_MS = 10_000;

/** Through a viewer's lenses a flat page is a bright blur. An animation dims it while it loads, and edits nothing. */
function dimWhileLoading(): Undo {
  if (document.readyState !== "loading") return () => {};
  const dimming = document.documentElement?.animate({ filter: ["brightness(.07)", "brightness(.07)"] }, MAX_DIM_MS);
  const lift = (): void => dimming?.cancel();
  // The eyes are copied after this, and must not take the dimming with them.
  return undoAll(lift, listen(document, "readystatechange", lift));
}

/** Enters VR on a page that was reached from one in VR. */
export async function resumeVr(engine: Engine, config: Partial<Config>, bearing: Bearing | null): Promise<void> {
  if (engine.isOn) {
    if (bearing && engine.session) restoreBearing(engine.session, bearing);
    return;
  }
  const undo = undoAll(
    dimWhileLoading(),
    bearing ? followBearing(bearing) : () => {},
    engine.sessionStarted.on((session) => bearing && restoreBearing(session, bearing)),
  );
  await engine.start(config).finally(undo);
}

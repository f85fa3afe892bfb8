import { listen, undoAll } from "../core/undo.ts";
import type { Config } from "../vr/environment/options.ts";
import { type Bearing, followBearing, restoreBearing } from "../vr/navigation/bearing.ts";
import { Cover } from "../vr/navigation/cover.ts";
import type { Engine } from "./engine.ts";

/** Enters VR on a page that was reached from one in VR. `early` is a cover that is already up. */
export async function resumeVr(
  engine: Engine,
  config: Partial<Config>,
  bearing: Bearing | null,
  early?: Cover,
): Promise<void> {
  if (engine.isOn) {
    early?.remove();
    if (bearing && engine.session) restoreBearing(engine.session, bearing);
    return;
  }
  const cover = early ?? new Cover();
  cover.showProgress(bearing?.centers ?? []);
  const undo = undoAll(
    () => (engine.session ? cover.lift() : cover.remove()),
    bearing ? followBearing(bearing) : () => {},
    engine.sessionStarted.on((session) => bearing && restoreBearing(session, bearing)),
    // A page may load for ever, and nothing else on it can be seen or pressed.
    listen<KeyboardEvent>(window, "keydown", ({ key, isTrusted }) => isTrusted && key === "Escape" && engine.stop()),
  );
  await engine.start(config).finally(undo);
}

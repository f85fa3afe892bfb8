import type { Engine } from "../engine/runtime/index.ts";
import { defaultConfig, readConfig } from "../engine/vr/environment/index.ts";
import { DEFAULT_SETTINGS, settingsRecord } from "../extension/storage/settings.ts";

/** What is changed on the options page, or in another tab's menu, takes effect at once where VR is on. */
export function followSettings(engine: Engine): void {
  engine.sessionStarted.on((session, cleanup) => {
    const stopWatching = settingsRecord.watch((values, before) => {
      const changed = Object.entries({ ...defaultConfig(), ...DEFAULT_SETTINGS, ...readConfig(values).values }).filter(
        ([name, value]) => values[name] !== before[name] && Reflect.get(session.config, name) !== value,
      );
      if (changed.length > 0) session.configure(Object.fromEntries(changed));
    });
    cleanup.add(stopWatching);
  });
}

import { type Undo, undoAll } from "../../core/index.ts";
import type { Engine } from "../../runtime/index.ts";
import type { Session } from "../../vr/session/index.ts";

/** Runs `start` for the session in force, and again for each that takes its place. */
export function followSessions(engine: Engine, start: (session: Session) => Undo): Undo {
  let undo: Undo | undefined;
  const end = (): void => {
    undo?.();
    undo = undefined;
  };
  const begin = (session: Session): void => {
    end();
    undo = start(session);
  };
  if (engine.session) begin(engine.session);
  return undoAll(
    end,
    engine.sessionStarted.on(begin),
    engine.toggled.on((isOn) => isOn || end()),
  );
}

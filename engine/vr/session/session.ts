import type { Undo } from "../../core/undo.ts";
import type { Environment } from "../environment/environment.ts";
import type { HudSession } from "../hud/session.ts";

/** One stage with its mirror, gaze and HUD. A change of layout, projection or root makes a new one. */
export type Session = HudSession;

/** The environment, with a host that can also load the HUD's chunks. */
export type SessionEnvironment = Environment & Pick<Session, "host">;

export type Feature = (session: Session) => Undo;

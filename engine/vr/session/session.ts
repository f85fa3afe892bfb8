import type { Undo } from "../../core/undo.ts";
import type { Environment } from "../environment/environment.ts";
import type { HudSession } from "../hud/session.ts";

/** One stage with its mirror, gaze and HUD. A change of layout, projection or root makes a new one. */
export type Session = HudSession;

/** The environment, with what a visit gives the HUD besides. */
export type SessionEnvironment = Environment & Pick<Session, "host" | "hiddenFrames" | "stepOut">;

export type Feature = (session: Session) => Undo;

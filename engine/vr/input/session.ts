import type { ViewSession } from "../view/session.ts";
import type { Gaze } from "./gaze/gaze.ts";

export interface InputSession extends ViewSession {
  readonly gaze: Gaze;
}

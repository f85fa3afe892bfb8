import type { MirrorSession } from "../mirror/session.ts";
import type { Stage } from "./stage/stage.ts";

export interface ViewSession extends MirrorSession {
  readonly stage: Stage;
}

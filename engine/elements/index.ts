import type { Host } from "../host.ts";
import type { Problems } from "../problems.ts";
import type { Session } from "../session/session.ts";
import type { Undo } from "../undo.ts";

export function createModels(_env: { problems: Problems; host: Host }): {
  renderFlat(): Undo;
  attach(session: Session): Undo;
} {
  throw new Error("This build draws no models.");
}

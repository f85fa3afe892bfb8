// The eyes and the panel.

export { Eye } from "./stage/eye.ts";
export { worldToPage } from "./stage/geometry.ts";
export type { Lift, LiftReason } from "./stage/lifts.ts";

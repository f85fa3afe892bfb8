// The eyes and the panel.

export { Eye } from "./stage/eye.ts";
export { worldToPage } from "./stage/geometry.ts";

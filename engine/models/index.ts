// Model elements and their polygon DOM.

export { Models } from "./api/models.ts";
export type { EncodedPlan, InspectedMesh } from "./inspection.ts";
export type { Threads } from "./worker/mesh-service.ts";

// Model elements and their polygon DOM.

export { Models } from "./api/models.ts";
export type { EncodedPlan, InspectedMesh } from "./inspection.ts";

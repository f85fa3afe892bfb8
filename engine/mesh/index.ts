// The mesh code on its own, as `cssvr-retrofit/mesh`. It needs no DOM, and runs in Node and in workers.
export { Poser } from "./animation/poser.ts";
export { type Motion, motionOf, type RigidKeyframe, rigidKeyframes } from "./animation/rigid-motion.ts";
export type { WorkOptions } from "./checkpoint.ts";
export { readModel } from "./formats/read-model.ts";
export type { ReadOptions } from "./formats/reading.ts";
export { resolveSideFile } from "./formats/side-files.ts";
export { LIMITS } from "./limits.ts";
export { type MeshMeasures, measureModel, type VoxelMeasures } from "./measure-model.ts";
export type * from "./model.ts";
export { ModelError, type ModelErrorCode } from "./model-error.ts";
export { brightLight, type Light } from "./pipeline/light.ts";
export { BUDGETS, type PlanOptions } from "./pipeline/options.ts";
export { countStrategies, type Pixels, type Plan, type Polygon, type Strategy } from "./pipeline/plan.ts";
export { planModel } from "./pipeline/plan-model.ts";
export * from "./shapes/index.ts";
export { meshVoxels } from "./voxels/mesh-voxels.ts";

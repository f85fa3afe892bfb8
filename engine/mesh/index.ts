// Reading, planning and projecting models, as plain data. No DOM.

export { DECODERS } from "./formats/decoders.ts";
export { readModel } from "./formats/read-model.ts";
export { printable } from "./formats/reading.ts";
export { isWholeUrl } from "./formats/side-files.ts";
export { checkLimit, LIMITS } from "./limits.ts";
export { type MeshMeasures, measureModel, type VoxelMeasures } from "./measure-model.ts";
export type { EncodedImage, Model, RigNode, VoxelModel } from "./model.ts";
export { causeOf, ModelError } from "./model-error.ts";
export { toByte } from "./pipeline/color.ts";
export { brightLight } from "./pipeline/light.ts";
export {
  countStrategies,
  type Pixels,
  type Plan,
  type Polygon,
  type Slice,
  STRATEGIES,
  type Strategy,
} from "./pipeline/plan.ts";
export { planModel, type RectsModel } from "./pipeline/plan-model.ts";
export { BUDGETS, type SurfaceSettings } from "./plan-options.ts";
export type { Drawable, Leaf, Style } from "./projection/body.ts";
export { atlasStyle, leafAttributes } from "./projection/leaf-attributes.ts";
export { LEAF_CSS } from "./projection/leaf-css.ts";
export { liveLeaves, magnificationOf } from "./projection/live-leaves.ts";
export { upright } from "./projection/placement.ts";
export { projectedLeaves } from "./projection/projected-leaves.ts";
export { createPaint } from "./projection/shading.ts";
export { revolve } from "./shapes/revolved.ts";
export { srgbToLinear } from "./srgb.ts";
export { traceLight } from "./voxels/light/trace-light.ts";
export { meshVoxels } from "./voxels/mesh-voxels.ts";
export { parseHexColor } from "./voxels/voxel-look.ts";

// The ES module. Importing it touches nothing, so it is safe in Node and during server rendering.
import { Engine } from "../runtime/engine.ts";
import type { Chunks } from "../runtime/host.ts";
import { createApi } from "./api.ts";
import { inspectable } from "./inspectable.ts";
import { createPageHost } from "./page-host.ts";
import { type ResumableApi, resumable } from "./resumable.ts";

export type { Problem } from "../core/problems.ts";
export type { Angles } from "../math/quaternion.ts";
export type { CameraOptions, MeshOptions, SceneOptions } from "../models/api/attribute-types.ts";
export type { ModelElements, ModelEvents } from "../models/api/element-types.ts";
export type { MeshHandle } from "../models/api/mesh-handle.ts";
export type { Models } from "../models/api/models.ts";
export type { SceneHandle } from "../models/api/scene-handle.ts";
export type { RenderStats } from "../models/api/stats.ts";
export type { VoxelsElement } from "../models/elements/voxels/voxel-element.ts";
export type { Config } from "../vr/environment/options.ts";
export type { Stats } from "../vr/stats/stats.ts";
export type { ResumableApi as Api } from "./resumable.ts";

const chunks: { [Name in keyof Chunks]: () => Promise<Chunks[Name]> } = {
  models: () => import("./models-chunk.ts"),
  reader: () => import("../vr/reader/index.ts"),
  widgets: () => import("../vr/hud/widgets/index.ts"),
};

const engine = new Engine(createPageHost((name) => chunks[name]()));
const CSSVR: ResumableApi = inspectable(
  resumable(createApi(engine), engine),
  engine,
  () => import("../inspector/library-bridge/index.ts"),
);

export const { start, stop, resume, configure, look, lookAt, recenter, stats, problems, defineElements, models } =
  CSSVR;
export default CSSVR;

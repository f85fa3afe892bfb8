// The ES module. Importing it touches nothing, so it is safe in Node and during server rendering.
import { Engine } from "./engine.ts";
import type { Chunks } from "./host.ts";
import { createApi } from "./library/api.ts";
import { createPageHost } from "./library/page-host.ts";
import { type ResumableApi, resumable } from "./navigation/library-resume.ts";

export type { Config } from "./config/options.ts";
export type { CameraOptions, MeshOptions, SceneOptions } from "./elements/api/attribute-types.ts";
export type { ModelElements, ModelEvents } from "./elements/api/element-types.ts";
export type { MeshHandle } from "./elements/api/mesh-handle.ts";
export type { SceneHandle } from "./elements/api/scene-handle.ts";
export type { RenderStats } from "./elements/api/stats.ts";
export type { VoxelsElement } from "./elements/voxels/voxel-element.ts";
export type { Models } from "./model-loader.ts";
export type { ResumableApi as Api } from "./navigation/library-resume.ts";
export type { Problem } from "./problems.ts";
export type { Stats } from "./stats/stats.ts";
export type { Angles } from "./tracking/quaternion.ts";

const chunks: { [Name in keyof Chunks]: () => Promise<Chunks[Name]> } = {
  models: () => import("./elements/index.ts"),
  reader: () => import("./reader/index.ts"),
  widgets: () => import("./hud/widgets/index.ts"),
};

const engine = new Engine(createPageHost((name) => chunks[name]()));
const CSSVR: ResumableApi = resumable(createApi(engine), engine);

export const { start, stop, resume, configure, look, lookAt, recenter, stats, problems, defineElements, models } =
  CSSVR;
export default CSSVR;

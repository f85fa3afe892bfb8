// The ES module. Importing it touches nothing, so it is safe in Node and during server rendering.
import { Engine } from "./engine.ts";
import type { Chunks } from "./host.ts";
import { type Api, createApi } from "./library/api.ts";
import { createPageHost } from "./library/page-host.ts";

export type { Config } from "./config/options.ts";
export type { Api } from "./library/api.ts";
export type { Models } from "./model-loader.ts";
export type { Problem } from "./problems.ts";
export type { Stats } from "./stats/stats.ts";
export type { Angles } from "./tracking/quaternion.ts";

const chunks: { [Name in keyof Chunks]: () => Promise<Chunks[Name]> } = {
  models: () => import("./elements/index.ts"),
};

const CSSVR: Api = createApi(new Engine(createPageHost((name) => chunks[name]())));

export const { start, stop, configure, look, lookAt, recenter, stats, problems, defineElements, models } = CSSVR;
export default CSSVR;

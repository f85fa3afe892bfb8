import type { Problems } from "../core/problems.ts";
import type { Models } from "../models/api/models.ts";
import type { Platform } from "../vr/environment/platform.ts";
import type { HudChunks, HudHost } from "../vr/hud/session.ts";

/** Code that is loaded only when a page needs it. Chunks are bundled apart and share no module state with the core. */
export interface Chunks extends HudChunks {
  models: { createModels(given: { problems: Problems }): Models };
}

/** All that the engine needs from whoever runs it. */
export interface Host extends Platform, Pick<HudHost, "mirrorFrame"> {
  load<Name extends keyof Chunks>(name: Name): Promise<Chunks[Name]>;
}

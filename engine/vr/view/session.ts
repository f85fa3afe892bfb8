import type { MirrorSession } from "../mirror/session.ts";
import type { FarBlocks } from "./layout/far-blocks.ts";
import type { ScrollSync } from "./layout/scroll-sync.ts";
import type { Stage } from "./stage/stage.ts";

export interface ViewSession extends MirrorSession {
  readonly stage: Stage;
  readonly farBlocks: FarBlocks;
  readonly scroll: ScrollSync;
}

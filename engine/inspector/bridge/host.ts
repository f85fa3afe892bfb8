import type { Engine } from "../../runtime/engine.ts";
import type { Config } from "../../vr/environment/options.ts";
import type { SiteSheet } from "../site-sheet/index.ts";

/** What a bridge does differently for the extension's engine and for a library's. */
export interface BridgeHost {
  readonly engine: Engine;
  start(config: Partial<Config>): Promise<void>;
  configure(changes: Partial<Config>): Promise<void>;
  loadSheet(): Promise<SiteSheet>;
  /** Applies it too. */
  saveSheet(sheet: SiteSheet): Promise<void>;
}

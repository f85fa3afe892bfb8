import type { Problems } from "../../core/problems.ts";
import type { Signal } from "../../core/signal.ts";
import type { Head } from "../tracking/head.ts";
import type { Config } from "./options.ts";
import type { Platform } from "./platform.ts";

export type Layout = "panel" | "scene";

/** What lasts as long as VR is on, across sessions. */
export interface Environment {
  readonly host: Platform;
  readonly problems: Problems;
  readonly head: Head;
  /** The values in force. The object stays the same and is changed in place. */
  readonly config: Readonly<Config>;
  readonly configChanged: Signal<[changes: Partial<Config>]>;
  configure(changes: Partial<Config>): void;
  /** Ends VR. */
  stop(): void;
}

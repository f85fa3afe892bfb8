import type { Config } from "../config/options.ts";
import type { Gaze } from "../gaze/gaze.ts";
import type { Host } from "../host.ts";
import type { Mirror } from "../mirror/mirror.ts";
import type { Problems } from "../problems.ts";
import type { Signal } from "../signal.ts";
import type { Stage } from "../stage/stage.ts";
import type { Styles } from "../styles/styles.ts";
import type { Head } from "../tracking/head.ts";
import type { Undo } from "../undo.ts";
import type { FrameLoop } from "./frame-loop.ts";

export type Layout = "panel" | "scene";

/** What lasts as long as VR is on, across sessions. */
export interface SessionEnvironment {
  readonly host: Host;
  readonly problems: Problems;
  readonly head: Head;
  /** The values in force. The object stays the same and is changed in place. */
  readonly config: Readonly<Config>;
  readonly configChanged: Signal<[changes: Partial<Config>]>;
  configure(changes: Partial<Config>): void;
  /** Ends VR. */
  stop(): void;
  /** Builds a new session in this one's place. */
  restart(): void;
}

/** One stage with its mirror. A change of layout, projection or root makes a new one. */
export interface Session extends SessionEnvironment {
  readonly layout: Layout;
  readonly loop: FrameLoop;
  readonly stage: Stage;
  readonly mirror: Mirror;
  readonly styles: Styles;
  readonly gaze: Gaze;
}

export type Feature = (session: Session) => Undo;

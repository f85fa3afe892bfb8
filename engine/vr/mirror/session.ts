import type { FrameLoop } from "../../core/frame-loop.ts";
import type { Problems } from "../../core/problems.ts";
import type { Signal } from "../../core/signal.ts";
import type { Environment, Layout } from "../environment/environment.ts";
import type { DocumentAccess } from "../environment/platform.ts";
import type { Styles } from "./styles/styles.ts";
import type { Mirror } from "./tree/mirror.ts";

/** The little that the mirror needs of whatever shows its copies. */
export interface MirrorStage {
  /** The live element whose children are the scene; `null` in the panel layout. */
  readonly sceneRoot: Element | null;
  /** The overlay's own box, in the page's document but out of its reach. */
  readonly root: HTMLElement;
  readonly resized: Signal;
  /** Puts the eyes above whatever the page has since put in the top layer. */
  raise(): void;
}

/** Enough to keep copies up to date where nothing shows them, as inside a frame from another origin. */
export interface CopySession {
  readonly host: DocumentAccess;
  readonly problems: Problems;
  readonly loop: FrameLoop;
  readonly mirror: Mirror;
  readonly styles: Styles;
}

/** A session, as far as the mirror knows it. Each layer above adds its own members. */
export interface MirrorSession extends Environment, Omit<CopySession, "host"> {
  readonly layout: Layout;
  readonly stage: MirrorStage;
}

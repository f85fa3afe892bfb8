import type { Undo } from "../../core/undo.ts";
import type { Platform } from "../environment/platform.ts";
import type { InputSession } from "../input/session.ts";
import type { Hud } from "./hud.ts";

/** The lazy chunks that the HUD asks for, and what it expects of each. */
export interface HudChunks {
  reader: { showReader(hud: Hud, onClose: () => void): Undo | undefined };
  widgets: typeof import("./widgets/index.ts");
}

export interface HudHost extends Platform {
  load<Name extends keyof HudChunks>(name: Name): Promise<HudChunks[Name]>;
  /** Shows a frame from another origin in place of its stand-in, where the host may read it. */
  mirrorFrame?(hud: Hud, frame: HTMLIFrameElement): Undo;
}

export interface HudSession extends InputSession {
  readonly host: HudHost;
  /** The frames that the user has hidden in the eyes, for as long as VR is on. */
  readonly hiddenFrames: Set<Element>;
  /** Ends this session, but not VR. What `meanwhile` starts lasts until it calls `stepIn`, which opens the next. */
  stepOut(meanwhile: (stepIn: (opened: (next: HudSession) => void) => void) => Undo): void;
}

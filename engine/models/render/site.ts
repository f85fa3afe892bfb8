import type { Sight, Subject } from "./sight.ts";

/** Somewhere that scenes are drawn: the flat page, or one eye. */
export interface Site {
  /** The element that stands for a live one here. */
  copyOf(live: Element): HTMLElement | undefined;
  sight(subject: Subject): Sight;
  isVr: boolean;
  /** Whether a scene's leaves must all hang on one plane of ours, and so cannot be inside their own elements. */
  isWorld: boolean;
}

import type { EyeProjection, SceneBox } from "./eye-projection.ts";

/** Somewhere that scenes are drawn: the flat page, or one eye. */
export interface RenderTarget {
  /** The element that stands for a live one here. */
  copyOf(live: Element): HTMLElement | undefined;
  projection(sceneBox: SceneBox): EyeProjection;
  isVr: boolean;
  /** Whether a scene's leaves must all hang on one plane of ours, and so cannot be inside their own elements. */
  isWorld: boolean;
}

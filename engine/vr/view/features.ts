import type { Undo } from "../../core/undo.ts";
import { mirrorScroll } from "../mirror/state/scroll.ts";
import { shiftPerspectiveOrigins } from "./depth/perspective-origins.ts";
import { correctLenses } from "./lenses/lens-correction.ts";
import type { ViewSession } from "./session.ts";
import { keepPaintCulled } from "./stage/paint-culling.ts";
import { openSceneWrappers } from "./stage/scene-wrappers.ts";

/** Started in this order. */
export const viewFeatures: ((session: ViewSession) => Undo)[] = [
  mirrorScroll,
  openSceneWrappers,
  keepPaintCulled,
  shiftPerspectiveOrigins,
  correctLenses,
];

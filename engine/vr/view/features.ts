import type { Undo } from "../../core/undo.ts";
import { shiftPerspectiveOrigins } from "./depth/perspective-origins.ts";
import { revealFarReaching } from "./layout/far-reaching.ts";
import { choosePanelShape } from "./layout/panel-shape.ts";
import { placePopups } from "./layout/popups.ts";
import { correctLenses } from "./lenses/lens-correction.ts";
import type { ViewSession } from "./session.ts";
import { keepPaintCulled } from "./stage/paint-culling.ts";
import { openSceneWrappers } from "./stage/scene-wrappers.ts";

/** Started in this order. */
export const viewFeatures: ((session: ViewSession) => Undo)[] = [
  openSceneWrappers,
  placePopups,
  choosePanelShape,
  revealFarReaching,
  keepPaintCulled,
  shiftPerspectiveOrigins,
  correctLenses,
];

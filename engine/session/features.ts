import { shiftPerspectiveOrigins } from "../depth/perspective-origins.ts";
import { handleKeys } from "../gaze/key-input.ts";
import { handlePointer } from "../gaze/pointer-input.ts";
import { handsFree } from "../hud/hands-free.ts";
import { mirrorAnimations } from "../mirror/media/animations.ts";
import { mirrorCanvases } from "../mirror/media/canvases.ts";
import { mirrorFonts } from "../mirror/media/fonts.ts";
import { mirrorFrames } from "../mirror/media/frames.ts";
import { repairImages } from "../mirror/media/images.ts";
import { mirrorVideos } from "../mirror/media/videos.ts";
import { mirrorCustomElements } from "../mirror/state/custom-elements.ts";
import { mirrorCustomStates } from "../mirror/state/custom-states.ts";
import { mirrorFocus } from "../mirror/state/focus.ts";
import { mirrorForms } from "../mirror/state/forms.ts";
import { mirrorScroll } from "../mirror/state/scroll.ts";
import { mirrorTopLayer } from "../mirror/state/top-layer.ts";
import { correctLenses } from "../optics/lens-correction.ts";
import { helpWithSensors } from "../phone/sensor-help.ts";
import { showViewerGuides } from "../phone/viewer-guides.ts";
import { keepPaintCulled } from "../stage/paint-culling.ts";
import { openSceneWrappers } from "../stage/scene-wrappers.ts";
import { measureFrames } from "../stats/stats.ts";
import { trackSensor } from "../tracking/sensor.ts";
import type { Feature } from "./session.ts";

/** Started in this order, before the page is first copied. */
export const features: Feature[] = [
  trackSensor,
  mirrorCustomElements,
  mirrorCustomStates,
  mirrorForms,
  mirrorTopLayer,
  mirrorFocus,
  mirrorFonts,
  mirrorFrames,
  mirrorScroll,
  repairImages,
  mirrorCanvases,
  mirrorVideos,
  mirrorAnimations,
  openSceneWrappers,
  keepPaintCulled,
  shiftPerspectiveOrigins,
  handlePointer,
  handleKeys,
  handsFree,
  measureFrames,
  showViewerGuides,
  helpWithSensors,
  correctLenses,
];

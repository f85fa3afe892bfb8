import type { Undo } from "../../core/undo.ts";
import { mirrorAnimations } from "./media/animations.ts";
import { mirrorCanvases } from "./media/canvases.ts";
import { mirrorFonts } from "./media/fonts.ts";
import { mirrorFrames } from "./media/frames.ts";
import { repairImages } from "./media/images.ts";
import { mirrorVideos } from "./media/videos.ts";
import type { MirrorSession } from "./session.ts";
import { mirrorCustomElements } from "./state/custom-elements.ts";
import { mirrorFocus } from "./state/focus.ts";
import { mirrorForms } from "./state/forms.ts";
import { mirrorPolledStates } from "./state/polled-states.ts";
import { mirrorTopLayer } from "./state/top-layer.ts";
import { mirrorRegisteredProperties } from "./styles/registered-properties.ts";

/** Started in this order. */
export const mirrorFeatures: ((session: MirrorSession) => Undo)[] = [
  mirrorRegisteredProperties,
  mirrorCustomElements,
  mirrorForms,
  mirrorPolledStates,
  mirrorTopLayer,
  mirrorFocus,
  mirrorFonts,
  mirrorFrames,
  repairImages,
  mirrorCanvases,
  mirrorVideos,
  mirrorAnimations,
];

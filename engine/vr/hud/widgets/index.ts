// The lazy "widgets" chunk: displays and stand-ins that few pages need.
import { mirrorSvgAnimations } from "../../mirror/media/svg-animations.ts";
import { mirrorHighlights } from "../../mirror/state/highlights.ts";
import { mirrorPartStates } from "../../mirror/state/part-states.ts";
import type { Hud } from "../hud.ts";
import { showCaret } from "./caret/show-caret.ts";
import { openColorPicker } from "./color-picker.ts";
import { openDatePicker } from "./date-picker.ts";
import { serveInterestInvokers } from "./interest-invokers.ts";
import { serveScrollControls } from "./scroll-controls.ts";
import { hideFrames } from "./way-through/hide-frames.ts";

export { showVideoScreen } from "./video-screen.ts";
export { offerStepOut, offerWayThrough } from "./way-through/offers.ts";
export { stepOut } from "./way-through/step-out.ts";

export const lazyFeatures = {
  hideFrames,
  mirrorHighlights,
  mirrorPartStates,
  mirrorSvgAnimations,
  serveInterestInvokers,
  serveScrollControls,
  showCaret,
};

export function openPicker(hud: Hud, input: HTMLInputElement): void {
  if (input.type === "color") openColorPicker(hud, input);
  else openDatePicker(hud, input);
}

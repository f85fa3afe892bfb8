// The lazy "widgets" chunk: displays that few pages need.
import type { Hud } from "../hud.ts";
import { openColorPicker } from "./color-picker.ts";
import { openDatePicker } from "./date-picker.ts";

export { showVideoScreen } from "./video-screen.ts";

export function openPicker(hud: Hud, input: HTMLInputElement): void {
  if (input.type === "color") openColorPicker(hud, input);
  else openDatePicker(hud, input);
}

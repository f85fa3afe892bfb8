import type { Cell } from "./cell.ts";
import type { Hud } from "./hud.ts";

/** The message comes under the cursor, and its buttons below, so that the dwell that asked cannot also answer. */
const RISE_DEGREES = 4;
const WIDTH_PX = { least: 520, perButton: 165 };

export function openDialog(hud: Hud, message: string, buttons: Cell[]): void {
  const rows = (): Cell[][] => [[{ name: "Message", label: message, look: "prose" }], buttons];
  const width = Math.max(WIDTH_PX.least, buttons.length * WIDTH_PX.perButton);
  hud.open({ look: "dialog", width, rows }, { pitch: hud.session.head.angles.pitch + RISE_DEGREES });
}

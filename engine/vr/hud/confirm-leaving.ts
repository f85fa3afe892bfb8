import type { Cell } from "./cell.ts";
import type { Hud } from "./hud.ts";

/** The question comes under the cursor, and its buttons below, so that the dwell that asked cannot also answer. */
const RISE_DEGREES = 4;

/** Does what would leave the page, but asks first while a field holds unsent text. `verb` names it on a button. */
export function leaveIfAgreed(hud: Hud, verb: string, leave: () => void): void {
  if (!hud.unsentText.isPresent) return leave();
  const agree = (): void => {
    hud.closeCard();
    leave();
  };
  const rows = (): Cell[][] => [
    [{ name: "Message", label: "A field on this page holds text that you have not sent.", look: "prose" }],
    [
      { label: "Stay", isOn: true, press: hud.closeCard },
      { label: `${verb} anyway`, press: agree },
    ],
  ];
  hud.open({ look: "dialog", width: 520, rows }, { pitch: hud.session.head.angles.pitch + RISE_DEGREES });
}

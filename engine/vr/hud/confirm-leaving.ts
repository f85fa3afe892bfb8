import { openDialog } from "./dialog.ts";
import type { Hud } from "./hud.ts";

/** Does what would leave the page, but asks first while a field holds unsent text. `verb` names it on a button. */
export function leaveIfAgreed(hud: Hud, verb: string, leave: () => void): void {
  if (!hud.unsentText.isPresent) return leave();
  const agree = (): void => {
    hud.closeCard();
    leave();
  };
  openDialog(hud, "A field on this page holds text that you have not sent.", [
    { label: "Stay", isOn: true, press: hud.closeCard },
    { label: `${verb} anyway`, press: agree },
  ]);
}

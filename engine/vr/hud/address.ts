import { goTo } from "../navigation/go-to.ts";
import { parseAddress } from "../navigation/parse-address.ts";
import { leaveIfAgreed } from "./confirm-leaving.ts";
import type { Hud } from "./hud.ts";
import { openLineKeyboard } from "./keyboard/keyboard.ts";
import { createLine } from "./keyboard/text-target.ts";

export function askAddress(hud: Hud): void {
  const line = createLine({ text: "", layout: "address", hint: location.href }, (text) => {
    const url = parseAddress(text, location.href);
    if (!url) return void hud.note("That is not a web address. Try one like example.org or /page.");
    hud.closeCard();
    leaveIfAgreed(hud, "Go", () => goTo(url));
  });
  openLineKeyboard(hud, line);
}

import { scrollAtEdges } from "../gaze/edge-scroll.ts";
import { handleGamepads } from "../gaze/gamepad-input.ts";
import { keepToOneTab } from "../navigation/same-tab.ts";
import type { Session } from "../session/session.ts";
import { type Undo, undoAll } from "../undo.ts";
import { serveNativeControls } from "./controls/native-controls.ts";
import { Hud } from "./hud.ts";
import { offerKeyboard } from "./keyboard/offer-keyboard.ts";
import { warnBeforeLeaving } from "./leaving-warning.ts";
import { Menu } from "./menu.ts";
import { answerWindowCalls } from "./window-calls.ts";

/** Everything that makes a page usable with a head and one button. */
export function handsFree(session: Session): Undo {
  const hud = new Hud(session);
  const menu = new Menu(hud);
  const goBack = (): void => {
    const open = hud.card ?? hud.controls;
    if (open) open.close();
    else history.back();
  };
  return undoAll(
    hud.start(),
    // A click on the page puts away whatever was open, before it can open something else.
    session.gaze.pointer.pressing.on(hud.closeCard),
    menu.start(),
    offerKeyboard(hud),
    serveNativeControls(hud),
    answerWindowCalls(hud),
    keepToOneTab(session),
    warnBeforeLeaving(hud),
    scrollAtEdges(session, () => menu.isOpen || hud.card !== null),
    handleGamepads(session, goBack),
  );
}

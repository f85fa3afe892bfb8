import { type Undo, undoAll } from "../../core/undo.ts";
import { handleGamepads } from "../input/devices/gamepad-input.ts";
import { scrollAtEdges } from "../input/scrolling/edge-scroll.ts";
import { keepToOneTab } from "../navigation/same-tab.ts";
import { leaveIfAgreed } from "./confirm-leaving.ts";
import { serveNativeControls } from "./controls/native-controls.ts";
import { explainPointer } from "./controls/pointer-actions.ts";
import { Hud } from "./hud.ts";
import { offerKeyboard } from "./keyboard/offer-keyboard.ts";
import { startLazyFeatures } from "./lazy-features.ts";
import { warnBeforeLeaving } from "./leaving-warning.ts";
import { Menu } from "./menu.ts";
import type { HudSession } from "./session.ts";
import { serveStandIns } from "./stand-ins.ts";
import { answerWindowCalls } from "./window-calls.ts";

/** Everything that makes a page usable with a head and one button. */
export function handsFree(session: HudSession): Undo {
  const hud = new Hud(session);
  const menu = new Menu(hud);
  const goBack = (): void => {
    const open = hud.card ?? hud.controls;
    if (open) open.close();
    else leaveIfAgreed(hud, "Go back", () => history.back());
  };
  return undoAll(
    hud.start(),
    // A click on the page puts away whatever was open, before it can open something else.
    session.gaze.pointer.pressing.on(hud.closeCard),
    menu.start(),
    offerKeyboard(hud),
    serveNativeControls(hud),
    serveStandIns(hud),
    startLazyFeatures(hud),
    explainPointer(hud),
    answerWindowCalls(hud),
    keepToOneTab(session),
    warnBeforeLeaving(hud),
    scrollAtEdges(session, () => menu.isOpen || hud.card !== null),
    handleGamepads(session, goBack),
  );
}

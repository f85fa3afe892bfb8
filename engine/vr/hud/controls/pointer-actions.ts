import { type Undo, undoAll } from "../../../core/undo.ts";
import type { PointerAction } from "../../input/gaze/gaze.ts";
import type { Cell } from "../cell.ts";
import type { Hud } from "../hud.ts";

const ICON = "m6 3 13 10-6 1 3 6-3 1-3-6-4 4z";
const LABELS: Record<PointerAction, string> = {
  drag: "Drag",
  "double-click": "Double-click",
  "right-click": "Right-click",
  click: "Click",
};

/** Shows a note until the chosen action is done. */
function prompt(hud: Hud, text: string): void {
  const { presser } = hud.session.gaze;
  const removeNote = hud.note(text, 8000);
  const stopWaiting = presser.acted.on(() => undoAll(removeNote, stopWaiting)());
}

/** The menu's button for what a dwell, or one button, cannot otherwise do. The choice holds for the next press. */
export function pointerTile(hud: Hud, dismissMenu: Undo): Cell {
  const { presser } = hud.session.gaze;
  const choices = (): Cell[] =>
    (Object.keys(LABELS) as PointerAction[]).map((action) => ({
      label: LABELS[action],
      isOn: action === presser.action,
      press() {
        hud.closeCard();
        presser.action = action;
        if (action !== "click") prompt(hud, `Rest your gaze where you want to ${action}.`);
      },
    }));
  return {
    label: "Pointer",
    icon: ICON,
    isOn: presser.action !== "click",
    press() {
      dismissMenu();
      hud.open({ look: "list", width: 690, rows: () => [choices()] });
    },
  };
}

/** Says what the user cannot see of the pointer's state. */
export function explainPointer(hud: Hud): Undo {
  const { pointer, presser } = hud.session.gaze;
  let removeNote: Undo | undefined;
  return undoAll(
    pointer.contextMenuIgnored.on(() => hud.note("The page has no menu of its own here.")),
    presser.acted.on(() => {
      removeNote?.();
      if (pointer.isDown) removeNote = hud.note("Turn your head to drag. Hold still to drop.");
    }),
  );
}

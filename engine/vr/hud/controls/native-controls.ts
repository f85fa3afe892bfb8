import { afterPage } from "../../../core/dom/after-page.ts";
import { isElement } from "../../../core/dom/nodes.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import { answer } from "../../mirror/hook/questions.ts";
import { followsClick } from "../../navigation/same-tab.ts";
import type { Hud } from "../hud.ts";
import { withChunk } from "../with-chunk.ts";
import { openSelectList } from "./select-list.ts";
import { serveSliders } from "./slider.ts";

const PICKED_TYPES = /^(date|datetime-local|month|week|time|color)$/;

function offerChooser(hud: Hud, input?: HTMLInputElement): void {
  const message = "The browser's file chooser cannot be shown in VR. Step out to choose a file.";
  withChunk(hud, "widgets", ({ offerStepOut }) => offerStepOut(hud, message, input));
}

/** What opens in the place of a control's own picker, if it has one. */
function standInFor(hud: Hud, control: HTMLInputElement): (() => void) | undefined {
  if (control.localName === "select") return () => openSelectList(hud, control as Element as HTMLSelectElement);
  if (control.type === "file") return () => offerChooser(hud, control);
  if (!PICKED_TYPES.test(control.type)) return undefined;
  return () => withChunk(hud, "widgets", ({ openPicker }) => openPicker(hud, control));
}

/** Stands in for the parts of form controls that the browser draws outside the page, or works for a real pointer only. */
export function serveNativeControls(hud: Hud): Undo {
  const { gaze, mirror } = hud.session;
  let isReporting = false;

  // A label passes its click on to its control, so this hears of both.
  const onClick = (event: Event): void => {
    const click = gaze.pointer.clicking;
    const control = (event.target as Element).closest?.<HTMLInputElement>("select, input");
    if (!click || click.isPressCanceled || !control || control.readOnly) return;
    const open = standInFor(hud, control);
    if (control.localName === "select") open?.();
    else if (open) {
      afterPage(event, () => {
        event.preventDefault();
        open();
      });
    }
  };

  /** The target is the document for an input that is not in it, which can only be a file's. */
  const showPicker = (target: Node): true | undefined => {
    const open = isElement(target) ? standInFor(hud, target as HTMLInputElement) : () => offerChooser(hud);
    if (!open || !followsClick(hud.session)) return undefined;
    open();
    return true;
  };

  /** The browser's own bubble, which names the first field that keeps a form from being sent. */
  const onInvalid = (event: Event): void => {
    if (isReporting || !(gaze.pointer.clicking || hud.card)) return;
    isReporting = true;
    queueMicrotask(() => {
      isReporting = false;
      const { labels, validationMessage } = event.target as HTMLInputElement;
      const name = labels?.[0]?.firstChild?.textContent?.trim();
      if (!event.defaultPrevented) hud.note(name ? `${name}: ${validationMessage}` : validationMessage);
    });
  };

  return undoAll(
    mirror.listen(["click"], onClick),
    mirror.watchRoots((root) => answer(root, { showPicker })),
    mirror.listen(["invalid"], onInvalid),
    serveSliders(gaze.pointer, (value) => hud.note(value, 1500)),
  );
}

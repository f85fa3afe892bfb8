import { afterPage } from "../../../core/dom/after-page.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import type { Hud } from "../hud.ts";
import { withChunk } from "../with-chunk.ts";
import { openSelectList } from "./select-list.ts";
import { serveSliders } from "./slider.ts";

const PICKED_TYPES = /^(date|datetime-local|month|week|time|color)$/;

/** Stands in for the parts of form controls that the browser draws outside the page, or works for a real pointer only. */
export function serveNativeControls(hud: Hud): Undo {
  const { gaze, mirror } = hud.session;
  let isReporting = false;

  // A label passes its click on to its control, so this hears of both.
  const onClick = (event: Event): void => {
    const click = gaze.pointer.clicking;
    const control = (event.target as Element).closest?.<HTMLInputElement>("select, input");
    if (!click || click.isPressCanceled || !control || control.readOnly) return;
    const { type, localName } = control;
    if (localName === "select") {
      openSelectList(hud, control as Element as HTMLSelectElement);
    } else if (type === "file") {
      afterPage(event, () => {
        event.preventDefault();
        const message = "The browser's file chooser cannot be shown in VR. Step out to choose a file.";
        withChunk(hud, "widgets", ({ offerStepOut }) => offerStepOut(hud, message, control));
      });
    } else if (PICKED_TYPES.test(type)) {
      afterPage(event, () => {
        event.preventDefault();
        withChunk(hud, "widgets", ({ openPicker }) => openPicker(hud, control));
      });
    }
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
    mirror.listen(["invalid"], onInvalid),
    serveSliders(gaze.pointer, (value) => hud.note(value, 1500)),
  );
}

// HTML's drag-and-drop processing model, which the browser runs for a real pointer only.
import { ancestry } from "../../../core/dom/nodes.ts";
import type { MouseInit } from "./mouse-event.ts";

export interface DragAndDrop {
  moveTo(element: Element | null): void;
  drop(): void;
  cancel(): void;
}

/** `undefined` if nothing around `pressed` is draggable, or the page refuses. */
export function startDragAndDrop(
  pressed: Element,
  sendEvent: (target: Element, type: string, extra: MouseInit) => boolean,
): DragAndDrop | undefined {
  const source = ancestry(pressed).find((element) => (element as Partial<HTMLElement>).draggable);
  if (!source) return undefined;
  const dataTransfer = new (source.ownerDocument.defaultView ?? window).DataTransfer();
  const { href, src } = source as Partial<HTMLAnchorElement & HTMLImageElement>;
  for (const type of href || src ? ["text/uri-list", "text/plain"] : []) dataTransfer.setData(type, `${href || src}`);
  const send = (target: Element | null, type: string, relatedTarget?: Element | null): boolean =>
    !target?.isConnected || sendEvent(target, type, { dataTransfer, relatedTarget });
  if (!send(source, "dragstart")) return undefined;

  let over: Element | null = null;
  let isAccepted = false;
  const end = (type: string): void => {
    send(over, type);
    send(source, "dragend");
  };
  return {
    moveTo(element) {
      send(source, "drag");
      if (element !== over) {
        send(element, "dragenter", over);
        send(over, "dragleave", element);
      }
      over = element;
      isAccepted = !send(over, "dragover");
    },
    drop: () => end(isAccepted ? "drop" : "dragleave"),
    cancel: () => end("dragleave"),
  };
}

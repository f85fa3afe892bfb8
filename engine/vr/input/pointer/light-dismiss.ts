// HTML's light dismiss of popovers and dialogs, which the browser runs for a real pointer only.
import { ancestry, matches } from "../../../core/dom/nodes.ts";
import type { Point } from "../../../math/plane.ts";
import { popoverInvokedBy, topLayerOf } from "../../mirror/state/top-layer.ts";
import type { Mirror } from "../../mirror/tree/mirror.ts";

type Dialog = HTMLDialogElement & { closedBy?: string };

/** A press on a dialog's backdrop has the dialog as its target, but is outside it. */
function elementsAround(element: Element, { x, y }: Point): Element[] {
  const { left, top, right, bottom } = element.getBoundingClientRect();
  const isOnBackdrop = matches(element, ":modal") && (x < left || x > right || y < top || y > bottom);
  return isOnBackdrop ? [] : ancestry(element);
}

/** At a press. Gives what to call at its release, which closes whatever both were outside of. */
export function beginLightDismiss(mirror: Mirror, pressed: Element, at: Point): (released: Element, at: Point) => void {
  const topLayer = topLayerOf(mirror);
  const openNow = (): HTMLElement[] =>
    [...topLayer.keys()].filter((element) => element.ownerDocument === pressed.ownerDocument).reverse();
  // What the press itself opens is left alone.
  const open = openNow();
  if (open.length === 0) return () => {};
  const aroundPress = elementsAround(pressed, at);

  return (released, point) => {
    const around = new Set([...aroundPress, ...elementsAround(released, point)]);
    const invoked = [...around].map(popoverInvokedBy);
    // Topmost first, so that a popover that stays can keep those that it is nested in, by the tree or by its invoker.
    for (const popover of openNow()) {
      if (!matches(popover, ":popover-open") || popover.popover === "manual") continue;
      if (!around.has(popover) && !invoked.includes(popover) && open.includes(popover)) popover.hidePopover();
      else
        for (const element of [...ancestry(popover), ...ancestry(topLayer.get(popover) ?? null)]) around.add(element);
    }
    const dialog = open.find((element) => matches(element, "dialog[open]")) as Dialog | undefined;
    if (dialog?.closedBy === "any" && !around.has(dialog)) dialog.requestClose();
  };
}

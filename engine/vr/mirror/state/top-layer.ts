import { hasWindow, matches } from "../../../core/dom/nodes.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import type { CopySession, MirrorStage } from "../session.ts";
import type { Mirror } from "../tree/mirror.ts";

export type OpenState = ":modal" | ":popover-open" | "dialog[open]";

const topLayers = new WeakMap<Mirror, Map<HTMLElement, Element | null>>();

/** The live page's open dialogs and popovers, oldest first, each with its invoker. The browser tells neither. */
export function topLayerOf(mirror: Mirror): Map<HTMLElement, Element | null> {
  const topLayer = topLayers.get(mirror) ?? new Map();
  topLayers.set(mirror, topLayer);
  return topLayer;
}

export function popoverInvokedBy(element: Element): Element | undefined {
  const button = element as Partial<Record<`${"popoverTarget" | "commandFor" | "interestFor"}Element`, Element | null>>;
  return button.popoverTargetElement ?? button.commandForElement ?? button.interestForElement ?? undefined;
}

/** For a popover whose opening was not seen: the nearest of the buttons that name it, or else of all. */
function guessInvoker(popover: Element): Element | null {
  const root = popover.getRootNode() as ParentNode;
  const buttons = [...root.querySelectorAll("button, input, [role=button], [interestfor], :focus")].filter(
    (button) => !popover.contains(button),
  );
  const declared = buttons.filter((button) => popoverInvokedBy(button) === popover);
  const box = popover.getBoundingClientRect();
  const gapTo = (button: Element): number => {
    const { left, top, right, bottom } = button.getBoundingClientRect();
    const gap = Math.hypot(
      Math.max(0, left - box.right, box.left - right),
      Math.max(0, top - box.bottom, box.top - bottom),
    );
    return matches(button, ":focus") ? gap / 2 - 1 : gap;
  };
  return (declared.length > 0 ? declared : buttons).reduce<Element | null>(
    (best, button) => (best && gapTo(best) <= gapTo(button) ? best : button),
    null,
  );
}

export function openStateOf(element: Element): OpenState | undefined {
  const states =
    element.localName === "dialog"
      ? ([":modal", ":popover-open", "dialog[open]"] as const)
      : ([":popover-open"] as const);
  return states.find((state) => matches(element, state));
}

export function setOpenState(copy: HTMLElement, wanted: OpenState | undefined, source: HTMLElement | undefined): void {
  const current = openStateOf(copy);
  if (current === wanted || !copy.isConnected || !hasWindow(copy)) return;
  const dialog = copy as HTMLDialogElement;
  // Opening or closing moves focus, which would take it from the live page. Nothing inert can be focused.
  const root = copy.ownerDocument.documentElement;
  const wasInert = [copy.inert, root.inert];
  copy.inert = root.inert = true;
  try {
    if (current === ":popover-open") copy.hidePopover();
    else if (current) dialog.close();
    if (wanted === ":modal") dialog.showModal();
    else if (wanted === ":popover-open") copy.showPopover({ source });
    else if (wanted) copy.setAttribute("open", "");
  } finally {
    [copy.inert, root.inert] = wasInert;
  }
}

/** Shows dialogs and popovers in the eyes' top layers, in the order they opened, and keeps the overlay above the page's. */
export function mirrorTopLayer({ mirror, stage, loop }: CopySession & { stage: Pick<MirrorStage, "raise"> }): Undo {
  /** Each with the button that opened it, which anchors it. */
  const due = new Map<HTMLElement, Element | null>();
  const topLayer = topLayerOf(mirror);
  let isCovered = false;

  const sync = (): void => {
    const batch = [...due];
    due.clear();
    for (const [live, source] of batch) {
      const state = openStateOf(live);
      isCovered ||= state !== undefined;
      if (state) topLayer.set(live, source);
      else topLayer.delete(live);
      const sources = source ? mirror.copiesOf(source as HTMLElement) : [];
      for (const [eye, copy] of mirror.copiesOf(live).entries()) setOpenState(copy, state, sources[eye]);
    }
    // Removing an element closes it without an event.
    for (const live of topLayer.keys()) if (!live.isConnected) topLayer.delete(live);
    if (isCovered) stage.raise();
    isCovered = false;
  };
  const note = (live: Element, source: Element | null = null): void => {
    const known = due.get(live as HTMLElement);
    due.delete(live as HTMLElement);
    due.set(live as HTMLElement, source ?? known ?? null);
  };

  return undoAll(
    mirror.watch("dialog[open], :popover-open", (live) => {
      const isPopover = matches(live, ":popover-open");
      note(
        live,
        isPopover ? (due.get(live as HTMLElement) ?? topLayer.get(live as HTMLElement) ?? guessInvoker(live)) : null,
      );
      return undefined;
    }),
    mirror.listen<ToggleEvent>(["beforetoggle"], ({ target, source, newState }) => {
      const live = target as HTMLElement;
      note(live, source);
      // The next press may come before the next frame.
      topLayer.delete(live);
      if (newState === "open") topLayer.set(live, source);
    }),
    mirror.listen(["fullscreenchange"], () => {
      isCovered = true;
    }),
    mirror.attributeChanged.on((live, name) => {
      // One that `beforetoggle` announced keeps its place, before any popover that opened inside it.
      if (name === "open" && live.localName === "dialog" && !due.has(live as HTMLElement)) note(live);
    }),
    mirror.changed.on(sync),
    loop.on("mirror", sync),
  );
}

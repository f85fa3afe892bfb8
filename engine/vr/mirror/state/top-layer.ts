import { matches } from "../../../core/dom/nodes.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import type { MirrorSession } from "../session.ts";

type Showing = ":modal" | ":popover-open" | "dialog[open]";

function showingOf(element: Element): Showing | undefined {
  const states =
    element.localName === "dialog"
      ? ([":modal", ":popover-open", "dialog[open]"] as const)
      : ([":popover-open"] as const);
  return states.find((state) => matches(element, state));
}

function setShowing(copy: HTMLElement, wanted: Showing | undefined, source: HTMLElement | undefined): void {
  const current = showingOf(copy);
  if (current === wanted || !copy.isConnected) return;
  const dialog = copy as HTMLDialogElement;
  // Showing or closing moves focus, which would take it from the live page. Nothing inert can be focused.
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
export function mirrorTopLayer({ mirror, stage, loop }: MirrorSession): Undo {
  /** Each with the button that opened it, which anchors it. */
  const due = new Map<HTMLElement, Element | null>();
  let isCovered = false;

  const sync = (): void => {
    const batch = [...due];
    due.clear();
    for (const [live, source] of batch) {
      const showing = showingOf(live);
      isCovered ||= showing !== undefined;
      const sources = source ? mirror.copiesOf(source as HTMLElement) : [];
      for (const [eye, copy] of mirror.copiesOf(live).entries()) setShowing(copy, showing, sources[eye]);
    }
    if (isCovered) stage.raise();
    isCovered = false;
  };
  const note = (live: Element, source: Element | null = null): void => {
    const known = due.get(live as HTMLElement);
    due.delete(live as HTMLElement);
    due.set(live as HTMLElement, source ?? known ?? null);
  };

  return undoAll(
    mirror.watch("dialog[open], :popover-open", (live) => void note(live)),
    mirror.listen<ToggleEvent>(["beforetoggle"], (event) => note(event.target as Element, event.source)),
    mirror.listen(["fullscreenchange"], () => {
      isCovered = true;
    }),
    mirror.attributeChanged.on((live, name) => {
      if (name === "open" && live.localName === "dialog") note(live);
    }),
    mirror.changed.on(sync),
    loop.on("mirror", sync),
  );
}

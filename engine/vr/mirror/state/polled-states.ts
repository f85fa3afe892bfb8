import { matches } from "../../../core/dom/nodes.ts";
import { RoundRobin } from "../../../core/round-robin.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import type { CopySession } from "../session.ts";
import { POLLED_STATES } from "../tree/marks.ts";

const POLLED_PER_FRAME = 24;
/** A form-associated custom element is enabled or disabled, once it is defined. */
const STATEFUL = ":is(:enabled, :disabled):not(option, button), :not(:defined), form, video, audio";

function has(element: Element, pseudoClass: string): boolean {
  try {
    return matches(element, pseudoClass);
  } catch {
    // The forgiving lists of `:is()` and `:where()` keep pseudo-classes that this browser does not know.
    return false;
  }
}

/** Polls the pseudo-classes that the page's sheets mention, and marks each copy with those that it lacks by itself. */
export function mirrorPolledStates({ mirror, styles, loop }: CopySession): Undo {
  const elements = new RoundRobin<Element>();
  const due = new Set<Element>();
  let watched = "";
  let stopWatching: Undo | undefined;

  const sync = (live: Element): void => {
    const copies = mirror.copiesOf(live);
    const states = [...styles.polledStates].filter((state) => copies[0] && has(live, state) && !has(copies[0], state));
    for (const copy of copies) {
      if ((copy.getAttribute(POLLED_STATES) ?? "") !== states.join(" "))
        copy.setAttribute(POLLED_STATES, states.join(" "));
    }
  };
  const follow = (live: Element): Undo | undefined => {
    const isCustom = live.localName.includes("-");
    if (!isCustom && !matches(live, STATEFUL)) return undefined;
    elements.add(live);
    if (isCustom) due.add(live);
    return () => elements.delete(live);
  };
  let knownStates = 0;
  const step = (): void => {
    if (knownStates !== styles.polledStates.size) {
      knownStates = styles.polledStates.size;
      // Watching every element is not free, and few pages use `:state()`.
      const wanted = [...styles.polledStates].some((state) => state.startsWith(":state")) ? "*" : STATEFUL;
      if (wanted !== watched) {
        stopWatching?.();
        stopWatching = mirror.watch(wanted, follow);
      }
      watched = wanted;
    }
    for (const live of due) if (elements.has(live)) sync(live);
    due.clear();
    elements.visit(POLLED_PER_FRAME, sync);
  };
  return undoAll(
    () => stopWatching?.(),
    mirror.listen(["input", "change", "focusout", "click"], ({ target }) => due.add(target as Element)),
    loop.on("mirror", step),
  );
}

import { matches } from "../../../core/dom/nodes.ts";
import { RoundRobin } from "../../../core/round-robin.ts";
import { Cleanup, type Undo } from "../../../core/undo.ts";
import type { MirrorSession } from "../session.ts";
import { CUSTOM_STATES } from "../tree/marks.ts";

const POLLED_PER_FRAME = 32;

/** A component's `:state()` can only be asked for by name, so those that the page's sheets mention are polled. */
export function mirrorCustomStates({ mirror, styles, loop }: MirrorSession): Undo {
  const cleanup = new Cleanup();
  const components = new RoundRobin<Element>();
  const sync = (live: Element): void => {
    const states = [...styles.customStates].filter((name) => matches(live, `:state(${name})`)).join(" ");
    for (const copy of mirror.copiesOf(live)) {
      if ((copy.getAttribute(CUSTOM_STATES) ?? "") !== states) copy.setAttribute(CUSTOM_STATES, states);
    }
  };
  const follow = (live: Element): Undo | undefined => {
    if (!live.localName.includes("-")) return undefined;
    components.add(live);
    sync(live);
    return () => components.delete(live);
  };
  // Few pages use them, and watching every element is not free.
  const stopWaiting = loop.on("mirror", () => {
    if (styles.customStates.size === 0) return;
    stopWaiting();
    cleanup.add(
      mirror.watch("*", follow),
      loop.on("mirror", () => components.visit(POLLED_PER_FRAME, sync)),
    );
  });
  cleanup.add(stopWaiting);
  return cleanup.run;
}

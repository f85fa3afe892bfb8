import { CUSTOM_STATES } from "../../dom/marks.ts";
import { matches } from "../../dom/nodes.ts";
import { Rota } from "../../session/rota.ts";
import type { Session } from "../../session/session.ts";
import { Cleanup, type Undo } from "../../undo.ts";

const POLLED_PER_FRAME = 32;

/** A component's `:state()` can only be asked for by name, so those that the page's sheets mention are polled. */
export function mirrorCustomStates({ mirror, styles, loop }: Session): Undo {
  const cleanup = new Cleanup();
  const components = new Rota<Element>();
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

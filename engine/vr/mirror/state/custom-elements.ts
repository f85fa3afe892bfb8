import { matches } from "../../../core/dom/nodes.ts";
import { RoundRobin } from "../../../core/round-robin.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import { SHADOW_ATTACHED } from "../hook/events.ts";
import type { CopySession } from "../session.ts";
import { UNDEFINED_MARK } from "../tree/marks.ts";

const POLLED_PER_FRAME = 32;

/** Follows what web components do without a mutation: being defined, attaching a shadow root, assigning slots. */
export function mirrorCustomElements({ mirror, host, loop }: CopySession): Undo {
  const undefinedElements = new RoundRobin<Element>();
  const dueSlots = new Set<HTMLSlotElement>();

  const checkShadow = (live: Element): void => {
    const shadow = host.shadowRootOf(live);
    if (shadow && mirror.copiesOf(live).length > 0 && mirror.copiesOf(shadow).length === 0) mirror.refresh(live);
  };
  const checkDefined = (live: Element): void => {
    if (!matches(live, ":defined")) return;
    undefinedElements.delete(live);
    for (const copy of mirror.copiesOf(live)) copy.removeAttribute(UNDEFINED_MARK);
    checkShadow(live);
  };
  const noteSlot = (live: HTMLSlotElement): undefined => {
    if ((live.getRootNode() as Partial<ShadowRoot>).slotAssignment === "manual") dueSlots.add(live);
  };
  const assignSlots = (): void => {
    for (const live of dueSlots) {
      const assigned = live.assignedNodes().map((node) => mirror.copiesOf(node as Element));
      for (const [eye, copy] of mirror.copiesOf(live).entries())
        copy.assign(...assigned.flatMap((copies) => copies[eye] ?? []));
    }
    dueSlots.clear();
  };

  return undoAll(
    mirror.watch(":not(:defined)", (live, copies) => {
      for (const copy of copies) copy.setAttribute(UNDEFINED_MARK, "");
      undefinedElements.add(live);
      return () => undefinedElements.delete(live);
    }),
    mirror.listen([SHADOW_ATTACHED], (event) => checkShadow(event.target as Element)),
    mirror.watch<HTMLSlotElement>("slot", noteSlot),
    mirror.listen(["slotchange"], (event) => noteSlot(event.target as HTMLSlotElement)),
    mirror.refreshed.on((live) => {
      const slots = live.parentElement && host.shadowRootOf(live.parentElement)?.querySelectorAll("slot");
      for (const slot of slots ?? []) noteSlot(slot);
    }),
    mirror.changed.on(assignSlots),
    loop.on("mirror", () => {
      undefinedElements.visit(POLLED_PER_FRAME, checkDefined);
      assignSlots();
    }),
  );
}

import { matches } from "../../../core/dom/nodes.ts";
import { RoundRobin } from "../../../core/round-robin.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import { takesText } from "../../hud/keyboard/field-target.ts";
import type { CopySession } from "../../mirror/session.ts";
import { focusPath } from "../../mirror/state/focus.ts";
import { openStateOf, topLayerOf } from "../../mirror/state/top-layer.ts";
import type { Update } from "../link/protocol.ts";
import type { Outbox, Sender } from "./outbox.ts";

const POLLED_PER_STEP = 200;

/** What the mirror has put in a copy's properties, where no observer sees it. */
function stateOf(copy: Element, out: Outbox): Update {
  const id = out.idOf(copy);
  if (copy.localName === "slot")
    return ["assigned", id, (copy as HTMLSlotElement).assignedNodes().map((node) => out.idOf(node))];
  if (copy.localName === "select")
    return ["selected", id, [...(copy as HTMLSelectElement).selectedOptions].map(({ index }) => index)];
  const { value, checked = false, indeterminate = false } = copy as HTMLInputElement;
  return ["value", id, value, checked, indeterminate];
}

/** Sends the values of fields, the caret, slots that are assigned by hand, and what is in the top layer. */
export function sendState({ mirror, host }: CopySession, out: Outbox): Sender {
  const polled = new RoundRobin<Element>();
  const due = new Set<Element>();
  const sent = new WeakMap<Element, string>();
  let [caret, topLayer] = ["", new Map<number, string>()];

  const sendElement = (copy: Element): void => {
    const state = stateOf(copy, out);
    if (sent.get(copy) !== JSON.stringify(state)) out.add(...state);
    sent.set(copy, JSON.stringify(state));
  };
  const follow = (live: Element, [copy]: Element[]): Undo | undefined => {
    const isManual = (live.getRootNode() as Partial<ShadowRoot>).slotAssignment === "manual";
    if (live.localName === "slot" ? !isManual : !("validity" in live)) return undefined;
    polled.add(copy);
    due.add(copy);
    return () => polled.delete(copy);
  };
  const sendCaret = (): void => {
    const field = focusPath(host).at(-1);
    const hasCaret = takesText(field) && matches(field, "input, textarea");
    const { selectionStart, selectionEnd, value = "" } = (hasCaret ? field : {}) as Partial<HTMLInputElement>;
    // Email and number fields keep their caret to themselves.
    const now = [
      hasCaret ? out.idOfLive(field) : 0,
      selectionStart ?? value.length,
      selectionEnd ?? value.length,
    ] as const;
    if (String(now) !== caret) out.add("caret", ...now);
    caret = String(now);
  };
  const sendTopLayer = (): void => {
    const before = topLayer;
    topLayer = new Map();
    for (const [live, invoker] of topLayerOf(mirror)) {
      const [id, state] = [out.idOfLive(live), openStateOf(live)];
      if (!id || !state) continue;
      topLayer.set(id, state);
      if (before.get(id) !== state) out.add("top-layer", id, state, out.idOfLive(invoker));
    }
    for (const id of before.keys()) if (!topLayer.has(id)) out.add("top-layer", id, null, 0);
  };

  return {
    send() {
      for (const copy of due) if (polled.has(copy)) sendElement(copy);
      due.clear();
      polled.visit(POLLED_PER_STEP, sendElement);
      sendTopLayer();
      sendCaret();
    },
    stop: undoAll(
      mirror.watch("input:not([type=hidden], [type=file]), textarea, select, slot", follow),
      mirror.listen(["input", "change"], ({ target }) => {
        for (const copy of mirror.copiesOf(target as Element)) due.add(copy);
      }),
    ),
  };
}

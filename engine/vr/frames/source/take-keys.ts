import { ancestry, matches } from "../../../core/dom/nodes.ts";
import { swapAttribute } from "../../../core/dom/swap-attribute.ts";
import { listen, type Undo, undoAll } from "../../../core/undo.ts";
import { createFieldTarget, fieldAfter, moveCaretToEnd, takesText } from "../../hud/keyboard/field-target.ts";
import type { TextTarget } from "../../hud/keyboard/text-target.ts";
import type { LivePointer } from "../../input/pointer/live-pointer.ts";
import type { CopySession } from "../../mirror/session.ts";
import { focusPath } from "../../mirror/state/focus.ts";
import type { Handlers } from "../link/messages.ts";
import type { INPUTS } from "../link/protocol.ts";
import type { Outbox, Sender } from "./outbox.ts";

/** A search button may take this long to show its field and focus it. */
const FOCUS_AFTER_CLICK_MS = 1000;

/** Asks for the gaze keyboard when a click has focused a field, and types its keys there and nowhere else. */
export function takeKeys(
  { host }: CopySession,
  out: Outbox,
  pointer: LivePointer,
): Sender & { inputs: Handlers<typeof INPUTS> } {
  const focused = (): Element | undefined => focusPath(host).at(-1);
  let served: { field: HTMLElement; target: TextTarget; restore: Undo } | undefined;
  let click: { untilMs: number; before: Element | undefined; isOnField: boolean } | undefined;

  const release = (): void => {
    served?.restore();
    served = click = undefined;
  };
  const end = (): void => {
    release();
    out.add("field", null);
  };
  const serve = (field: HTMLElement): void => {
    release();
    const target = createFieldTarget(field, end);
    // A phone's own keyboard would cover both eyes.
    served = {
      field,
      target,
      restore: navigator.maxTouchPoints > 0 ? swapAttribute(field, "inputmode", "none") : () => {},
    };
    out.add("field", target.layout);
  };
  const current = (): TextTarget | undefined => (served?.field === focused() ? served?.target : undefined);
  const moveOn = (): void => {
    const following = served && fieldAfter(served.field);
    following?.focus();
    if (takesText(following)) serve(following);
    else end();
  };
  const onPress = (): void => {
    const before = focused();
    const [pressed = null] = pointer.hovered;
    const isOnField = ancestry(pressed).some(
      (box) => box === before || (box as Partial<HTMLLabelElement>).control === before,
    );
    release();
    click = { untilMs: performance.now() + FOCUS_AFTER_CLICK_MS, before, isOnField };
  };
  /** With focus in here, the engine no longer hears the keys that leave VR and click. */
  const onKey = (event: KeyboardEvent): void => {
    const { isTrusted, isComposing, key, repeat } = event;
    if (!isTrusted || isComposing) return;
    if (served && key.length === 1) out.add("real-key", "text");
    if (key !== "Escape" && (key !== "Enter" || (!served && takesText(focused())))) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (!repeat) out.add("real-key", key);
  };

  return {
    inputs: {
      type: (text) => current()?.type(text),
      key: (key) => (key === "Next" ? moveOn() : current()?.press(key)),
      "stop-typing": release,
    },
    send() {
      const field = focused();
      if (served && served.field !== field) end();
      if (!click || performance.now() > click.untilMs || !takesText(field)) return;
      if (field === click.before && !click.isOnField) return;
      if (field !== click.before && matches(field, "input, textarea")) moveCaretToEnd(field as HTMLInputElement);
      serve(field);
    },
    stop: undoAll(release, pointer.pressing.on(onPress), listen(window, "keydown", onKey, { capture: true })),
  };
}

import { ancestry, matches, styleOf } from "../../../core/dom/nodes.ts";
import { swapAttribute } from "../../../core/dom/swap-attribute.ts";
import { listen, type Undo, undoAll } from "../../../core/undo.ts";
import { focusPath } from "../../mirror/state/focus.ts";
import type { Anchor } from "../card.ts";
import type { Hud } from "../hud.ts";
import { createFieldTarget, fieldAfter, moveCaretToEnd, takesText } from "./field-target.ts";
import { openKeyboard } from "./keyboard.ts";

/** A search button may take this long to show its field and focus it. */
const FOCUS_AFTER_CLICK_MS = 1000;

/** A phone's own keyboard would cover both eyes. Only `inputmode` keeps it down, so the field has that while focused. */
function keepSoftKeyboardDown(field: HTMLElement): Undo {
  return swapAttribute(field, "inputmode", "none");
}

/** Opens the keyboard for a field that a click has focused, and puts it away when the user types on real keys. */
export function offerKeyboard(hud: Hud): Undo {
  const { gaze, host, mirror, loop, config } = hud.session;
  const focused = (): Element | undefined => focusPath(host).at(-1);
  let focusedBeforeClick: Element | undefined;
  let served: Element | undefined;
  let hasRealKeys = false;
  let restoreInputMode: Undo | undefined;

  const holdDown = (): void => {
    restoreInputMode?.();
    const field = focused();
    restoreInputMode = takesText(field) && navigator.maxTouchPoints > 0 ? keepSoftKeyboardDown(field) : undefined;
  };

  const open = (field: HTMLElement, anchor?: Anchor): void => {
    restoreInputMode?.();
    const target = createFieldTarget(field, () => card.close());
    holdDown();
    target.next = () => {
      const following = fieldAfter(field);
      card.close();
      following?.focus();
      if (takesText(following)) open(following, card.anchor);
    };
    const card = openKeyboard(hud, target, undefined, anchor);
    served = field;
    const read = (): string => String([target.read(), target.suggestions?.list()]);
    let shown = read();
    const follow = (): void => {
      if (focused() !== field) return card.close();
      // The page may change the text too, as a mask or a formatter does, or fetch suggestions for it.
      const now = read();
      if (now !== shown) card.update();
      shown = now;
    };
    const onKey = ({ isTrusted, key }: KeyboardEvent): void => {
      if (!isTrusted || key.length > 1) return;
      hasRealKeys = true;
      card.close();
    };
    // A field in a hover menu must stay while the gaze is on the keys.
    card.cleanup.add(gaze.pin(field), loop.on("gaze", follow), listen(field, "keydown", onKey));
  };

  const followClick = (): void => {
    if (performance.now() - gaze.pointer.clickedAt > FOCUS_AFTER_CLICK_MS || !config.gazeKeyboard) return;
    const field = focused();
    if (hud.card || hasRealKeys || field === served || field === focusedBeforeClick || !takesText(field)) return;
    open(field);
  };

  return undoAll(
    () => restoreInputMode?.(),
    mirror.listen(["focusin"], holdDown),
    gaze.pointer.pressing.on(() => {
      focusedBeforeClick = focused();
      served = undefined;
    }),
    gaze.clicked.on(({ element, live, clickable }) => {
      const field = focused();
      if (!live || !config.gazeKeyboard || !takesText(field)) return;
      const isSecondClick = field === focusedBeforeClick;
      const isOnField = ancestry(live).includes(field) || (clickable as HTMLLabelElement | null)?.control === field;
      // A code editor's field is hidden beside the text that it draws.
      const isMeant = !isSecondClick || isOnField || styleOf(element).cursor === "text";
      if (!isMeant || hud.card || (hasRealKeys && !isSecondClick)) return;
      if (!isSecondClick && isOnField && matches(field, "input, textarea")) moveCaretToEnd(field as HTMLInputElement);
      open(field);
    }),
    loop.on("gaze", followClick),
  );
}

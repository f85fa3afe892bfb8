// No one way of moving a box is harmless on every page. `translate` makes a stacking context, and a containing block
// for fixed boxes. Margins make neither, but cannot be added to `auto`, and would wrap a line of text anew.
import { styleOf } from "../../../core/dom/nodes.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import { addToStyle } from "../shift.ts";
import { isStackingContext } from "./paint-order.ts";

const RELATIVE_MARK = "data-vr-relative";
export const MOVING_CSS = `[${RELATIVE_MARK}] { position: relative }`;

export type Method = "translate" | "margin" | "offset";

/** What is positioned inside a box. */
export interface Contents {
  hasFixed: boolean;
  hasPositioned: boolean;
}

function mayHaveAutoMargin(copy: Element, { marginLeft, marginRight }: CSSStyleDeclaration): boolean {
  if (marginLeft === "0px" && marginRight === "0px") return false;
  const map = copy.computedStyleMap?.();
  return !map || ["left", "right"].some((side) => String(map.get(`margin-${side}`)) === "auto");
}

/** A link's `::after` is often stretched over the card around it, and must keep that as its containing block. */
function hasPositionedPseudo(copy: Element): boolean {
  const view = copy.ownerDocument.defaultView;
  return ["::before", "::after"].some((pseudo) =>
    /absolute|fixed/.test(view?.getComputedStyle(copy, pseudo).position ?? ""),
  );
}

/** The way to move a box that changes nothing else, if there is one. */
export function chooseMethod(copy: Element, { hasFixed, hasPositioned }: Contents): Method | undefined {
  const style = styleOf(copy);
  const isPlain = (): boolean => !hasPositioned && !hasPositionedPseudo(copy);
  if (!("offsetLeft" in copy)) return copy.localName === "svg" ? "margin" : undefined;
  if (style.display === "inline" && copy.clientWidth === 0) {
    if (copy.getClientRects().length === 1) return "margin";
    return style.position === "relative" || (style.top === "auto" && style.left === "auto" && isPlain())
      ? "offset"
      : undefined;
  }
  if (isStackingContext(copy, style) && !hasFixed) return "translate";
  if (!style.display.startsWith("table-") && !mayHaveAutoMargin(copy, style)) return "margin";
  if (style.position === "relative") return "offset";
  return isPlain() ? "translate" : undefined;
}

export function moveSideways(copy: Element, px: number, method: Method): Undo {
  if (method === "translate") return addToStyle(copy, { translate: `${px}px` });
  if (method === "margin") return addToStyle(copy, { marginLeft: `${px}px`, marginRight: `${-px}px` });
  copy.setAttribute(RELATIVE_MARK, "");
  return undoAll(addToStyle(copy, { left: `${px}px` }), () => copy.removeAttribute(RELATIVE_MARK));
}

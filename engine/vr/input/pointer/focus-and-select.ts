// What the browser does for a real `mousedown` only: it moves focus, and starts a selection.
import { ancestry, isElement, matches, SVG_NAMESPACE, styleOf } from "../../../core/dom/nodes.ts";

/** A place in text, or in the value of a field. */
export type Caret = [node: Node, offset: number];

const FOCUSABLE = `a[*|href], area[href], button, input, select, textarea, details > summary, dialog, [tabindex],
  video[controls], audio[controls]`;
const FIELDS = "input, textarea";

/** The root of an editable region, whether by `contenteditable`, `designMode` or an `EditContext`. */
export function isEditingHost(element: Element): boolean {
  const { isContentEditable, editContext, parentElement } = element as HTMLElement & { editContext?: object };
  if (editContext) return true;
  return isContentEditable && (element === element.ownerDocument.body || !parentElement?.isContentEditable);
}

function mayTakeFocus(element: Element): boolean {
  if (matches(element, "a:read-write")) return false;
  // Chromium focuses an SVG element that listens for focus, which only trying can tell.
  if (element.namespaceURI === SVG_NAMESPACE) return true;
  return matches(element, FOCUSABLE) || isEditingHost(element) || Boolean(element.shadowRoot?.delegatesFocus);
}

/** Says whether the focus was passed on, by a shadow host or by the page, to something that was not pressed. */
export function focusFrom(element: Element, caret: Caret | undefined): boolean {
  const owner = element.ownerDocument;
  // An editable body takes the clicks that fall below it.
  const candidates = element === owner.documentElement && owner.body ? [owner.body, element] : ancestry(element);
  for (const candidate of candidates.filter(mayTakeFocus) as HTMLInputElement[]) {
    // A mouse shows the focus ring on text fields only.
    const options = { preventScroll: true, focusVisible: matches(candidate, ":read-write, select") };
    const before = (candidate.getRootNode() as Document).activeElement;
    candidate.focus(options);
    if (before === candidate && caret?.[0] === candidate && typeof candidate.selectionStart === "number")
      candidate.setSelectionRange(caret[1], caret[1]);
    const after = (candidate.getRootNode() as Document).activeElement;
    if (after === candidate || after !== before)
      return after !== candidate || Boolean(candidate.shadowRoot?.activeElement);
  }
  (owner.activeElement as HTMLElement | null)?.blur?.();
  if (owner !== document) owner.defaultView?.focus();
  return false;
}

/** Selects the place, word or line that the `count`th click is on. Gives what extends the selection to a place. */
export function selectFrom([node, offset]: Caret, count: number): ((to: Caret) => void) | undefined {
  const element = isElement(node) ? node : node.parentElement;
  const selection = node.ownerDocument?.getSelection();
  if (!element || !selection || !node.isConnected) return undefined;
  const isField = matches(element, FIELDS);
  if (!isField) {
    const isControl = element.closest("a[href]:read-only, button, select, [draggable=true]");
    if (isControl || (styleOf(element).userSelect === "none" && !matches(element, ":read-write"))) return undefined;
    if (!node.dispatchEvent(new Event("selectstart", { bubbles: true, cancelable: true }))) return undefined;
    selection.collapse(node, Math.min(offset, node.nodeValue?.length ?? node.childNodes.length));
  }
  if (count > 1) {
    const granularity = count === 2 ? "word" : "lineboundary";
    selection.modify("move", "forward", granularity);
    selection.modify("extend", "backward", granularity);
  }
  return ([other, end]) => {
    const field = node as HTMLInputElement;
    if (!isField) selection.extend(other, isElement(other) && matches(other, FIELDS) ? 0 : end);
    else if (other === node && field.selectionStart !== null)
      field.setSelectionRange(Math.min(offset, end), Math.max(offset, end));
  };
}

import { ancestry, matches, styleOf } from "../../../core/dom/nodes.ts";
import { isEditingHost } from "../pointer/focus-and-select.ts";

const ROLES =
  "button link checkbox radio switch tab menuitem menuitemcheckbox menuitemradio option treeitem combobox slider textbox searchbox";
const CLICKABLE = [
  "[vr-action], a[*|href], area[href], button, label, input, select, textarea, summary, option, [onclick]",
  "video[controls], audio[controls]",
  ...ROLES.split(" ").map((role) => `[role~=${role}]`),
].join();
/** How many levels of an editor hold both its text and its hidden field. */
const EDITOR_DEPTH = 4;

/**
 * What a dwell on `live` would be a visit to: the nearest thing around it that is evidently clickable.
 * `copy` is asked for the cursor, because only it has the hover and `cssvr` rules.
 */
export function findClickable(
  live: Element,
  copy: Element,
  liveOf: (copy: Element) => Element | undefined,
): Element | null {
  const isControl = (element: Element): boolean => matches(element, CLICKABLE) || isEditingHost(element);
  const control = ancestry(live).find(isControl);
  if (control) return matches(control, ":disabled, [aria-disabled=true]") ? null : control;
  const { cursor } = styleOf(copy);
  if (cursor !== "pointer" && cursor !== "text") return null;
  // The cursor is inherited, so the outermost element that has it is the one that means it.
  let outermost: Element | null = null;
  for (const element of ancestry(copy)) {
    if (styleOf(element).cursor !== cursor) break;
    outermost = liveOf(element) ?? outermost;
  }
  return cursor === "pointer" || isDrawnEditor(outermost) ? outermost : null;
}

/** Code editors and terminals draw their text themselves, and take the keys in a hidden field close by. */
function isDrawnEditor(element: Element | null): boolean {
  const [around] = ancestry(element).slice(0, EDITOR_DEPTH).reverse();
  return Boolean(around?.querySelector("textarea, [role=textbox]")) && !matches(around, "html, body");
}

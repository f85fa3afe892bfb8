import { ancestry, matches, styleOf } from "../../../core/dom/nodes.ts";
import { standInUrl } from "../../mirror/media/frames.ts";

const ROLES =
  "button link checkbox radio switch tab menuitem menuitemcheckbox menuitemradio option treeitem combobox slider textbox searchbox";
const CLICKABLE = [
  "[vr-action], a[*|href], area[href], button, label, input, select, textarea, summary, option, [onclick]",
  "video[controls], audio[controls], [contenteditable]:not([contenteditable=false i])",
  ...ROLES.split(" ").map((role) => `[role~=${role}]`),
].join();

/**
 * What a dwell on `live` would be a visit to: the nearest thing around it that is evidently clickable.
 * `copy` is asked for the cursor, because only it has the hover and `cssvr` rules.
 */
export function findClickable(
  live: Element,
  copy: Element,
  liveOf: (copy: Element) => Element | undefined,
): Element | null {
  const control = standInUrl(live) ? live : ancestry(live).find((element) => matches(element, CLICKABLE));
  if (control) return matches(control, ":disabled, [aria-disabled=true]") ? null : control;
  // The cursor is inherited, so the outermost element that has it is the one that means it.
  let outermost: Element | null = null;
  for (const element of ancestry(copy)) {
    if (styleOf(element).cursor !== "pointer") break;
    outermost = liveOf(element) ?? outermost;
  }
  return outermost;
}

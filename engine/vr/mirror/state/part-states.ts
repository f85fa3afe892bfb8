import { isShadowRoot, type Root } from "../../../core/dom/nodes.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import type { CopySession } from "../session.ts";
import { partMark, SELECTED_CLASS, STATES, stateMark } from "../tree/marks.ts";

const NAMES = [partMark("hover"), ...STATES.map(partMark)];
const OBSERVED = { subtree: true, attributeFilter: ["part", "exportparts", "class", ...STATES.map(stateMark)] };

function markParts(copy: Element): void {
  const exported = copy.getAttribute("exportparts");
  if (exported && !exported.includes(NAMES[0])) copy.setAttribute("exportparts", [exported, ...NAMES].join());
  if (!copy.hasAttribute("part")) return;
  copy.part.toggle(NAMES[0], copy.classList.contains(SELECTED_CLASS));
  for (const state of STATES) copy.part.toggle(partMark(state), copy.hasAttribute(stateMark(state)));
}

/** Repeats the marks for hover and focus as part names, for rules such as `::part(label):hover`. */
export function mirrorPartStates({ mirror }: CopySession): Undo {
  const observer = new MutationObserver((records) => {
    for (const { target } of records) markParts(target as Element);
  });
  const observe = (live: Root, copies: Root[]): undefined => {
    if (isShadowRoot(live)) for (const copy of copies) observer.observe(copy, OBSERVED);
  };
  return undoAll(
    () => observer.disconnect(),
    mirror.watchRoots(observe),
    mirror.watch("[part], [exportparts]", (_live, copies) => void copies.forEach(markParts)),
  );
}

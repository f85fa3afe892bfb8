import { ancestry, styleOf } from "../../../core/dom/nodes.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import { declares } from "../declares.ts";
import type { ViewSession } from "../session.ts";
import { SubtreeQueue } from "../subtree-queue.ts";
import { FAR_MARK } from "./far-blocks.ts";

const BUDGET_MS = 2;
const declaresCounter = declares(/counter-increment\s*:/i);

/** Whether the element counts something that began outside the skipped block around it, as numbered headings do. */
function countsBeyond(live: Element, block: Element): boolean {
  const names = [styleOf(live), getComputedStyle(live, "::before")].flatMap(
    ({ counterIncrement }) => counterIncrement.match(/(?<![\w-])(?!none$|list-item)[a-z_][\w-]*/gi) ?? [],
  );
  const path = names.length > 0 ? ancestry(live) : [];
  const resets = path.slice(0, path.indexOf(block) + 1).flatMap((element) => styleOf(element).counterReset.split(" "));
  return names.some((name) => !resets.includes(name));
}

/** Searches skipped blocks, a slice each frame, for what has an effect far from its place, and has that laid out. */
export function revealFarReaching({ mirror, styles, loop, farBlocks }: ViewSession): Undo {
  let hasCounters = false;
  const blockAround = (copy: Element): Element | undefined => {
    const block = copy.closest(`[${FAR_MARK}]`);
    return block ? mirror.liveOf(block) : undefined;
  };
  const queue = new SubtreeQueue((copy) => {
    const live = mirror.liveOf(copy);
    if (!live) return false;
    const { display, position } = styleOf(live);
    const block = hasCounters ? blockAround(copy) : undefined;
    if (position === "fixed" || (block && countsBeyond(live, block))) farBlocks.reveal(live);
    return display !== "none";
  });
  const search = (live: Element): void => {
    if (!farBlocks.isEmpty) queue.add(mirror.copiesOf(live)[0]);
  };
  return undoAll(
    mirror.placed.on((elements) => elements.forEach(search)),
    mirror.attributeChanged.on((live, name) => name !== "title" && search(live)),
    styles.changed.on(() => search(document.documentElement)),
    mirror.watch("dialog, [popover]", (live) => void farBlocks.reveal(live)),
    loop.on("mirror", () => {
      if (queue.isEmpty) return;
      hasCounters = declaresCounter(styles);
      queue.work(BUDGET_MS);
    }),
  );
}

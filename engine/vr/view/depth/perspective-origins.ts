import { styleOf } from "../../../core/dom/nodes.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import { declares } from "../declares.ts";
import { FAR_MARK } from "../layout/far-blocks.ts";
import type { ViewSession } from "../session.ts";
import { addToStyle } from "../shift.ts";
import { DEPTH_SHIFT } from "./mark.ts";

/** Nothing says which elements a sheet gives a perspective, so the page is searched a little in each frame. */
const CHECKED_PER_FRAME = 200;
const SEARCH_INTERVAL_MS = 500;
const DECLARATION = /perspective\s*:/i;
const declaresPerspective = declares(DECLARATION);

/** In the panel layout, gives each eye its own origin for every `perspective`, so that a page's CSS 3D has depth. */
export function shiftPerspectiveOrigins({ layout, stage, mirror, styles, farBlocks, loop }: ViewSession): Undo {
  if (layout !== "panel" || stage.eyes.length < 2) return () => {};
  const shifted = new Map<Element, { share: number; undo: Undo }>();
  /** Live elements whose own `style` declares one. */
  const inline = new Set<Element>();
  let search: Generator<void> | undefined;
  let [isStale, searchedAtMs] = [true, Number.NEGATIVE_INFINITY];

  function restore(left: Element): void {
    shifted.get(left)?.undo();
    shifted.delete(left);
  }

  function check(left: Element): void {
    const { distance, scale } = stage.panel;
    // Near the panel the disparity is then what that depth would really give. Far behind it the eyes never diverge.
    const share =
      Math.min(1, (Number.parseFloat(styleOf(left).perspective) * scale) / distance) * (stage.eyes[1].offset / scale) ||
      0;
    const live = share !== (shifted.get(left)?.share ?? 0) && mirror.liveOf(left);
    if (!live) return;
    restore(left);
    if (share === 0) return;
    const undos = mirror.copiesOf(live).map((copy, eye) => {
      const shift = eye === 0 ? -share : share;
      copy.setAttribute(DEPTH_SHIFT, String(shift));
      return undoAll(addToStyle(copy, { perspectiveOrigin: `${shift}px 0` }), () => copy.removeAttribute(DEPTH_SHIFT));
    });
    shifted.set(left, { share, undo: undoAll(...undos) });
  }

  function* candidates(): Generator<Element> {
    if (declaresPerspective(styles)) {
      for (const root of [...mirror.roots])
        yield* mirror.copiesOf(root)[0]?.querySelectorAll(`:not(vrleaf, vrtile, [${FAR_MARK}] *)`) ?? [];
    } else yield* [...shifted.keys(), ...[...inline].flatMap((live) => mirror.copiesOf(live)[0] ?? [])];
  }

  function* searchPage(): Generator<void> {
    for (const left of shifted.keys()) if (!left.isConnected) restore(left);
    for (const live of inline) if (!live.isConnected) inline.delete(live);
    let checked = 0;
    for (const left of candidates()) {
      check(left);
      if (++checked % CHECKED_PER_FRAME === 0) yield;
    }
  }

  const noteStyle = (live: Element): undefined => {
    if (DECLARATION.test(live.getAttribute("style") ?? "")) inline.add(live);
    else inline.delete(live);
  };
  const markStale = (): void => {
    isStale = true;
  };
  return undoAll(
    ...[mirror.changed, styles.changed, stage.resized, farBlocks.opened].map((signal) => signal.on(markStale)),
    mirror.watch("[style*=perspective i]", noteStyle),
    mirror.attributeChanged.on((live, name) => name === "style" && noteStyle(live)),
    loop.on("styles", (timeMs) => {
      if (!search && isStale && timeMs - searchedAtMs > SEARCH_INTERVAL_MS) [search, isStale] = [searchPage(), false];
      if (search?.next().done) [search, searchedAtMs] = [undefined, timeMs];
    }),
  );
}

import { isDocument, type Root } from "../../../core/dom/nodes.ts";
import { listen, type Undo, undoAll } from "../../../core/undo.ts";
import type { MirrorSession } from "../session.ts";

function scrollerOf(node: Node): Element | null {
  return isDocument(node) ? node.scrollingElement : (node as Element);
}

/** Elements in a box that is not drawn, or that has nothing to scroll, are the great majority and cost a read each. */
function scrolledIn(root: Root): Node[] {
  const scrolled: Node[] = isDocument(root) ? [root] : [];
  for (const element of root.querySelectorAll("*")) if (element.scrollTop || element.scrollLeft) scrolled.push(element);
  return scrolled;
}

export function mirrorScroll({ mirror, styles, stage, loop }: MirrorSession): Undo {
  const due = new Set<Node>();
  /** Boxes whose copies could not scroll far enough yet, because an image, font or sheet was still to come. */
  const behind = new Set<Node>();
  const followed = new WeakSet<Node>();
  const unsearched = new Set<Root>();

  const sync = (live: Node): void => {
    const from = scrollerOf(live);
    behind.delete(live);
    // A scene fills the eye and has nothing to scroll.
    if (!from || (live === document && stage.sceneRoot)) return;
    followed.add(live);
    const { scrollLeft: left, scrollTop: top } = from;
    for (const copy of mirror.copiesOf(live)) {
      const to = scrollerOf(copy);
      if (!to || (to.scrollLeft === left && to.scrollTop === top)) continue;
      to.scrollTo({ left, top, behavior: "instant" });
      if (Math.abs(to.scrollLeft - left) + Math.abs(to.scrollTop - top) >= 1) behind.add(live);
    }
  };
  const syncDue = (): void => {
    for (const root of unsearched) for (const live of scrolledIn(root)) due.add(live);
    unsearched.clear();
    for (const live of due) sync(live);
    due.clear();
  };
  const retry = (): void => {
    for (const live of behind) due.add(live);
  };
  // The browser scrolls an eye by itself to anchor or snap it.
  const onEyeScroll = ({ target }: Event): void => {
    const live = mirror.liveOf(target as Node);
    if (live && followed.has(live)) due.add(live);
  };

  return undoAll(
    mirror.watchRoots((live, copies) => {
      unsearched.add(live);
      const capture = { capture: true, passive: true };
      return undoAll(
        listen(live, "scroll", ({ target }) => due.add(target as Node), capture),
        ...copies.flatMap((copy) => [
          listen(copy, "scroll", onEyeScroll, capture),
          listen(copy, "load", retry, capture),
        ]),
        ...copies.filter(isDocument).map((copy) => listen(copy.fonts, "loadingdone", retry)),
        () => unsearched.delete(live),
      );
    }),
    mirror.refreshed.on((live) => {
      if ("querySelectorAll" in live) unsearched.add(live as Root);
      if (followed.has(live)) due.add(live);
    }),
    mirror.changed.on(retry),
    mirror.changed.on(syncDue),
    styles.changed.on(retry),
    stage.resized.on(retry),
    loop.on("mirror", syncDue),
  );
}

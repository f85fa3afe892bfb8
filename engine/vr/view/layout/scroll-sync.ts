import { ancestry, isDocument, matches, type Root } from "../../../core/dom/nodes.ts";
import type { FrameLoop } from "../../../core/frame-loop.ts";
import { Signal } from "../../../core/signal.ts";
import { listen, type Undo, undoAll } from "../../../core/undo.ts";
import type { Styles } from "../../mirror/styles/styles.ts";
import type { Mirror } from "../../mirror/tree/mirror.ts";
import type { Stage } from "../stage/stage.ts";
import type { FarBlocks } from "./far-blocks.ts";
import { ScrollLink } from "./scroll-link.ts";

/** Blocks this near the panel are laid out at once, and those that are further ahead a few each frame. */
const OPEN_PX = { now: 100, soon: 700 };
const OPENED_AHEAD_PER_FRAME = 2;
/** An opened block has another height than was guessed, which may bring others near. */
const MAX_OPENING_ROUNDS = 8;

/** Keeps every scroll container in the eyes at the same place as on the live page, whichever of the two moves. */
export class ScrollSync {
  /** After something in the eyes may have scrolled. */
  readonly moved = new Signal();
  #stage: Stage;
  #mirror: Mirror;
  #farBlocks: FarBlocks;
  #links = new Map<Element, ScrollLink>();
  #due = new Set<ScrollLink>();
  #unsearched = new Set<Root | Element>();
  #hasBlocksAhead = false;
  /** What the page has just focused or jumped to, which the eyes must show once they have followed it. */
  #wanted: Element | null = null;

  constructor(stage: Stage, mirror: Mirror, farBlocks: FarBlocks) {
    this.#stage = stage;
    this.#mirror = mirror;
    this.#farBlocks = farBlocks;
  }

  start(loop: FrameLoop, styles: Styles): Undo {
    const mirror = this.#mirror;
    const markAll = (): void => {
      for (const link of this.#links.values()) this.#due.add(link);
    };
    // The browser also scrolls an eye by itself, to anchor or snap it.
    const onEyeScroll = ({ target }: Event): void => this.#mark(mirror.liveOf(target as Node), false);
    const wantTarget = (): void => {
      this.#wanted = document.querySelector(":target");
    };
    return undoAll(
      mirror.watchRoots((live, copies) => {
        this.#unsearched.add(live);
        const capture = { capture: true, passive: true };
        return undoAll(
          listen(live, "scroll", ({ target }) => this.#mark(target as Node), capture),
          ...copies.flatMap((copy) => [
            listen(copy, "scroll", onEyeScroll, capture),
            ...["load", "contentvisibilityautostatechange"].map((type) => listen(copy, type, markAll, capture)),
          ]),
          ...copies.filter(isDocument).map((copy) => listen(copy.fonts, "loadingdone", markAll)),
          () => this.#unsearched.delete(live),
        );
      }),
      mirror.refreshed.on((live) => {
        if ("querySelectorAll" in live) this.#unsearched.add(live as Element);
      }),
      mirror.listen(["focusin"], (event) => {
        const focused = event.composedPath()[0] as Element;
        if (focused.nodeType === 1 && matches(focused, ":focus-visible")) this.#wanted = focused;
      }),
      listen(window, "hashchange", wantTarget),
      ...[mirror.changed, styles.changed, this.#stage.resized, this.#farBlocks.opened].map((signal) =>
        signal.on(markAll),
      ),
      mirror.changed.on(this.settle),
      loop.on("mirror", () => {
        this.settle();
        this.#hasBlocksAhead &&= this.#farBlocks.openNear(OPEN_PX.soon, OPENED_AHEAD_PER_FRAME) > 0;
        this.settle();
      }),
    );
  }

  /** Scrolls a live box and its copies for the user, who looks at `line`, from 0 at its top to 1. Gives the px moved. */
  scrollBy(live: Element, left: number, top: number, line: number): number {
    this.#wanted = null;
    this.settle();
    const link = this.#linkOf(live);
    const movedPx = link.scrollBy(left, top, line);
    this.#due.add(link);
    this.settle();
    return movedPx;
  }

  /** Brings a height on the live page into its viewport, and leaves the eyes as they are. Gives the px moved. */
  showOnPage(y: number, line: number): number {
    this.settle();
    const root = document.scrollingElement;
    return root && !this.#stage.sceneRoot ? this.#linkOf(root).showOnPage(y, line) : 0;
  }

  /** Follows the boxes around a live element now, without waiting for their scroll events. */
  catchUp(live: Element): void {
    for (const box of ancestry(live, document)) this.#mark(box, box.scrollTop !== 0 || box.scrollLeft !== 0);
    this.settle();
  }

  /** Scrolls the eyes until they show a live element. */
  showInEyes(live: Element, block: ScrollLogicalPosition): void {
    this.#farBlocks.reveal(live);
    this.settle();
    // Blocks open around it, and those above push it down.
    for (let round = 0; round < 2; round++) {
      const [copy] = this.#mirror.copiesOf(live);
      const offsets = (): number[] =>
        ancestry(copy, this.#stage.documents[0]).map((box) => box.scrollTop + box.scrollLeft);
      const before = offsets();
      copy?.scrollIntoView({ block, inline: "nearest", behavior: "instant" });
      const after = offsets();
      ancestry(copy, this.#stage.documents[0]).forEach((box, index) => {
        const scroller = before[index] !== after[index] && this.#mirror.liveOf(box);
        if (!scroller) return;
        this.#linkOf(scroller).acceptEye();
        this.#mark(scroller);
      });
      this.settle();
    }
  }

  /** Brings the eyes up to date with whatever has scrolled or changed. */
  readonly settle = (): void => {
    for (const root of this.#unsearched) {
      if (isDocument(root)) this.#mark(root);
      for (const live of root.querySelectorAll("*")) if (live.scrollTop || live.scrollLeft) this.#mark(live);
    }
    this.#unsearched.clear();
    if (this.#due.size > 0) {
      this.#updateDue();
      const atEnd = [...this.#links.values()].filter((link) => !this.#farBlocks.isEmpty && link.isEyeAtEnd);
      for (let round = 0; round < MAX_OPENING_ROUNDS && this.#farBlocks.openNear(OPEN_PX.now) > 0; round++) {
        for (const link of atEnd) link.keepAtEnd();
        this.#updateDue();
      }
      this.#hasBlocksAhead = !this.#farBlocks.isEmpty;
      this.moved.emit();
    }
    this.#showWanted();
  };

  #updateDue(): void {
    const due = [...this.#due];
    this.#due.clear();
    for (const link of due) {
      if (this.#mirror.copiesOf(link.live).length > 0) link.update();
      else this.#links.delete(link.live);
    }
  }

  /** The page knows how to bring a thing into its own viewport, but the same stretch may be longer in the eyes. */
  #showWanted(): void {
    const live = this.#wanted;
    if (!live || this.#stage.sceneRoot) return;
    const { top, bottom } = live.getBoundingClientRect();
    // A smooth scroll is still on its way there.
    if (live.isConnected && (bottom < 0 || top > innerHeight) && live.matches(":target, :focus")) return;
    this.#wanted = null;
    const box = this.#mirror.copiesOf(live)[0]?.getClientRects()[0];
    if (box && (box.bottom <= 0 || box.top + Math.min(box.height, 40) > this.#stage.panel.height))
      this.showInEyes(live, "nearest");
  }

  #linkOf(live: Element): ScrollLink {
    const link = this.#links.get(live) ?? new ScrollLink(live, this.#mirror, this.#farBlocks);
    this.#links.set(live, link);
    return link;
  }

  #mark(node: Node | undefined, mayAdd = true): void {
    const live = node && isDocument(node) ? node.scrollingElement : (node as Element | undefined);
    // A scene fills the eye and has nothing to scroll.
    if (!live || (this.#stage.sceneRoot && live === document.scrollingElement)) return;
    if (mayAdd || this.#links.has(live)) this.#due.add(this.#linkOf(live));
  }
}

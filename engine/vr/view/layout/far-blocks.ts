// Layout is most of what a long page costs, so blocks far from the panel get `content-visibility: hidden` and the
// height that they have on the live page. `auto` would keep its containment on screen, which changes margins, floats,
// counters and fixed boxes. Here a block loses all of it as it comes near, and keeps its layout from then on.
import { ancestry, styleOf } from "../../../core/dom/nodes.ts";
import { Signal } from "../../../core/signal.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import type { Environment } from "../../environment/environment.ts";
import type { Styles } from "../../mirror/styles/styles.ts";
import type { Mirror } from "../../mirror/tree/mirror.ts";
import type { Stage } from "../stage/stage.ts";

/** On the copies of a skipped block: its height, as a power of `HEIGHT_RATIO`. */
export const FAR_MARK = "data-vr-far";

/** A smaller page is laid out whole in less time than it takes to choose what to skip. */
const LONG_PAGE_ELEMENTS = 1000;
/** A block with more elements than this is skipped in parts. */
const LARGE_BLOCK_ELEMENTS = 100;
const NEAR_PX = 700;
/** With fewer children, a flex or grid box probably holds columns, whose widths depend on one another. */
const FEWEST_ITEMS = 8;
/** Measuring a box takes longer the more is nested in it, so endless nesting is not followed down. */
const MAX_DEPTH = 40;
const HEIGHT_RATIO = 1.1;
const HEIGHT_STEPS = 150;

function farCss(): string {
  const heights = Array.from(
    { length: HEIGHT_STEPS },
    (_, step) =>
      `[${FAR_MARK}="${step}"] { contain-intrinsic-height: ${Math.round(HEIGHT_RATIO ** step)}px !important }`,
  );
  return `[${FAR_MARK}] { content-visibility: hidden !important } ${heights.join("")}`;
}

function stacksChildren(parent: Element): boolean {
  const { display, flexDirection, columnCount, columnWidth, writingMode } = styleOf(parent);
  if (columnCount !== "auto" || columnWidth !== "auto" || writingMode !== "horizontal-tb") return false;
  if (!/flex|grid/.test(display)) return true;
  return parent.childElementCount >= FEWEST_ITEMS || (display === "flex" && flexDirection === "column");
}

function isPlainBlock(live: Element): boolean {
  const { display, position, float, listStyleType } = styleOf(live);
  // Containment would restart the numbers of a list.
  const isBlock =
    display === "list-item"
      ? /^(none|disc|circle|square)$/.test(listStyleType)
      : /^(block|flow-root|flex|grid)$/.test(display);
  return isBlock && float === "none" && /static|relative/.test(position);
}

/** Skips layout, style and paint in the eyes for what is far above or below the panel. */
export class FarBlocks {
  /** A live element's copies are now laid out. */
  readonly opened = new Signal<[live: Element]>();
  /** Live blocks that are skipped. Each list holds siblings, from the top down. */
  #lists = new Set<Element[]>();
  #env: Environment;
  #stage: Stage;
  #mirror: Mirror;
  #styles: Styles;
  #removeCss: Undo | undefined;

  constructor(env: Environment, stage: Stage, mirror: Mirror, styles: Styles) {
    this.#env = env;
    this.#stage = stage;
    this.#mirror = mirror;
    this.#styles = styles;
  }

  get isEmpty(): boolean {
    return this.#lists.size === 0;
  }

  start(): Undo {
    const onPlaced = (elements: Element[]): void => {
      const large = elements.filter(
        (live) => live.firstElementChild && live.getRootNode() === document && this.#isLarge(live),
      );
      if (large.length === 0 || document.getElementsByTagName("*").length < LONG_PAGE_ELEMENTS) return;
      for (const live of large) this.#divide(live);
    };
    return undoAll(
      this.#mirror.placed.on(onPlaced),
      this.#env.configChanged.on(() => this.#isWanted || this.#openAll()),
      () => this.#removeCss?.(),
    );
  }

  /** Has a live element laid out in the eyes, wherever it is. */
  reveal(live: Element): void {
    if (!this.isEmpty) for (const block of ancestry(live, document).reverse()) this.#open(block);
  }

  /** Opens the blocks that are within `marginPx` of the panel, at most `limit` of them, and says how many. */
  openNear(marginPx: number, limit = Infinity): number {
    const near: Element[] = [];
    for (const list of this.#lists) {
      let [low, high] = [0, list.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        const box = this.#boxOf(list[middle]);
        if (box) [low, high] = box.bottom < -marginPx ? [middle + 1, high] : [low, middle];
        // It has gone, or the eyes do not show it. Either way it has no place in the order.
        else {
          this.#open(list.splice(middle, 1)[0]);
          high--;
        }
      }
      const isNear = (live: Element): boolean => (this.#boxOf(live)?.top ?? 0) < this.#stage.panel.height + marginPx;
      while (near.length < limit && low < list.length && isNear(list[low])) near.push(...list.splice(low, 1));
      if (list.length === 0) this.#lists.delete(list);
    }
    for (const live of near) this.#open(live);
    return near.length;
  }

  /** With the viewport's shape asked for, an eye is pixel for pixel the page, which estimated heights cannot promise. */
  get #isWanted(): boolean {
    return !this.#stage.sceneRoot && this.#env.config.panelShape === "auto";
  }

  #isLarge(live: Element): boolean {
    return live.getElementsByTagName("*").length > LARGE_BLOCK_ELEMENTS;
  }

  #boxOf(live: Element): DOMRect | undefined {
    const [copy] = this.#mirror.copiesOf(live);
    return copy?.hasAttribute(FAR_MARK) ? copy.getClientRects()[0] : undefined;
  }

  #open(live: Element): void {
    const copies = this.#mirror.copiesOf(live);
    if (!copies[0]?.hasAttribute(FAR_MARK)) return;
    for (const copy of copies) copy.removeAttribute(FAR_MARK);
    if (this.#isLarge(live)) this.#divide(live);
    this.opened.emit(live);
  }

  #openAll(): void {
    for (const list of this.#lists) for (const live of list) this.#open(live);
    this.#lists.clear();
  }

  /** The live page is asked, because its layout is already there. */
  #divide(parent: Element, depth = 0): void {
    if (!this.#isWanted || depth > MAX_DEPTH || parent.namespaceURI !== document.documentElement.namespaceURI) return;
    const maySkip = !parent.shadowRoot && stacksChildren(parent);
    const list: Element[] = [];
    let lowestTop = -Infinity;
    for (let live = parent.firstElementChild; live; live = live.nextElementSibling) {
      const { top, bottom, height } = live.getBoundingClientRect();
      const isFar = height > 0 && (bottom < -NEAR_PX || top > innerHeight + NEAR_PX);
      if (maySkip && isFar && top >= lowestTop && isPlainBlock(live) && live.scrollHeight <= height + NEAR_PX) {
        const step = Math.max(0, Math.min(HEIGHT_STEPS - 1, Math.round(Math.log(height) / Math.log(HEIGHT_RATIO))));
        for (const copy of this.#mirror.copiesOf(live)) copy.setAttribute(FAR_MARK, String(step));
        list.push(live);
        lowestTop = top;
      } else if (this.#isLarge(live) && styleOf(live).display !== "none") this.#divide(live, depth + 1);
    }
    if (list.length === 0) return;
    this.#lists.add(list);
    this.#removeCss ??= this.#styles.addEyeCss(farCss(), "document");
  }
}

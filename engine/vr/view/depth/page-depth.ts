// Depth is disparity. The head only rotates, so a box stands in front of the panel if it is moved right in the left eye
// and left in the right eye.
import { ancestry, styleOf } from "../../../core/dom/nodes.ts";
import { listen, type Undo, undoAll } from "../../../core/undo.ts";
import { FAR_MARK } from "../layout/far-blocks.ts";
import type { ViewSession } from "../session.ts";
import { assignDepths } from "./assign-depths.ts";
import { Candidates } from "./candidates.ts";
import { DEPTH_PROPERTIES_CSS } from "./classify.ts";
import { findLayers, type PageLayer } from "./find-layers.ts";
import { chooseMethod, type Method, MOVING_CSS, moveSideways } from "./move-sideways.ts";
import { isInTopLayer, noteOpening } from "./paint-order.ts";

const SEARCH_BUDGET_MS = 1;
const UPDATE_INTERVAL_MS = 150;
/** An update may take this share of the time until the next one. */
const UPDATE_SHARE = 1 / 25;

/** Lifts dialogs, menus, bars and cards off the panel by their paint order, and what is gazed at a little more. */
export class PageDepth {
  #session: ViewSession;
  #candidates = new Candidates();
  #moves = new Map<Element, { signature: string; method: Method; undo: Undo }>();
  /** In the left eye: what the gaze is on, and what a dwell there would click. */
  #gazed: { element?: Element; clickable?: Element } = {};
  #isStale = false;
  #dueAtMs = 0;

  constructor(session: ViewSession) {
    this.#session = session;
  }

  get #isOn(): boolean {
    const { config } = this.#session;
    return config.depth > 0 && config.stereoPitch > 0;
  }

  start(): Undo {
    const { stage, mirror, styles, scroll, farBlocks, loop } = this.#session;
    const [eye] = stage.documents;
    const search = (live: Element): void => {
      const [copy] = this.#isOn && live.ownerDocument === document ? mirror.copiesOf(live) : [];
      // Asking for a style in a skipped block would have it worked out after all.
      if (copy && (farBlocks.isEmpty || !copy.closest(`[${FAR_MARK}]`))) this.#candidates.queue.add(copy);
    };
    const searchAll = (): void => search(document.documentElement);
    const markStale = (): void => {
      this.#isStale = true;
    };
    return undoAll(
      styles.addEyeCss(DEPTH_PROPERTIES_CSS, "document"),
      styles.addEyeCss(MOVING_CSS),
      mirror.placed.on((elements) => elements.forEach(search)),
      mirror.attributeChanged.on((live, name) => name !== "title" && search(live)),
      farBlocks.opened.on(search),
      ...[styles.changed, stage.resized].map((signal) => signal.on(searchAll)),
      ...[mirror.changed, scroll.moved, stage.resized].map((signal) => signal.on(markStale)),
      stage.resized.on(() => this.#undoMoves(this.#moves.keys())),
      mirror.listen(["toggle", "change", "focusin", "focusout"], markStale),
      ...["transitionend", "animationend"].map((type) => listen(eye, type, markStale, { capture: true })),
      listen(eye, "beforetoggle", noteOpening, { capture: true }),
      loop.on("media", () => this.#step()),
    );
  }

  /** Elements of the left eye. */
  gazeAt(element: Element | undefined, clickable: Element | undefined): void {
    // What the gaze only sweeps over is not lifted.
    if (!this.#isStale) this.#dueAtMs = Math.max(this.#dueAtMs, performance.now() + UPDATE_INTERVAL_MS);
    this.#gazed = { element, clickable };
    this.#isStale = true;
  }

  #step(): void {
    const candidates = this.#candidates;
    candidates.queue.work(SEARCH_BUDGET_MS);
    const began = performance.now();
    if (!(this.#isStale || candidates.hasNews) || began < this.#dueAtMs) return;
    const around = this.#isOn ? ancestry(this.#gazed.element ?? null) : [];
    // A card may have its shadow only under `:hover`.
    for (const copy of around) candidates.check(copy);
    candidates.review();
    candidates.queue.work(SEARCH_BUDGET_MS);
    this.#isStale = candidates.hasNews = false;
    this.#update(around);
    this.#dueAtMs = began + Math.max(UPDATE_INTERVAL_MS, (performance.now() - began) / UPDATE_SHARE);
  }

  #update(aroundGaze: Element[]): void {
    const { stage, config } = this.#session;
    const { clickable } = this.#gazed;
    const gazed = clickable?.ownerDocument === stage.documents[0] ? clickable : undefined;
    const layers = this.#isOn ? findLayers(this.#candidates.found, gazed, stage.panel) : [];
    const card = layers.findLast(({ copy, reason }) => reason === "card" && aroundGaze.includes(copy));
    if (card && !layers.some(({ isGazed }) => isGazed)) card.isGazed = true;
    assignDepths(layers, config.depth);

    stage.lifts.clear();
    const stale = new Set(this.#moves.keys());
    // Parents first, since each box is moved by what its ancestors leave to do.
    const nesting = (layer?: PageLayer): number => (layer ? 1 + nesting(layer.parent) : 0);
    for (const layer of layers.toSorted((a, b) => nesting(a) - nesting(b)))
      if (this.#lift(layer)) stale.delete(layer.copy);
    this.#undoMoves(stale);
  }

  #undoMoves(copies: Iterable<Element>): void {
    for (const copy of copies) {
      this.#moves.get(copy)?.undo();
      this.#moves.delete(copy);
    }
  }

  /** Says whether the layer needs a move of its own. */
  #lift(layer: PageLayer): boolean {
    const { stage, mirror } = this.#session;
    const { copy, degrees, reason } = layer;
    if (degrees === 0 || reason === "ground") return false;
    const { position } = styleOf(copy);
    const around = stage.lifts.around(copy, copy.ownerDocument);
    const carried = position === "fixed" || isInTopLayer(copy) ? undefined : around;
    if (Math.abs(degrees - (carried?.degrees ?? 0)) < 0.005) return false;

    const inside = [...this.#candidates.found].filter(
      (other) => other !== copy && copy.contains(other) && other.checkVisibility(),
    );
    const positions = inside.map((other) => (isInTopLayer(other) ? "static" : styleOf(other).position));
    // Margins that were added look like the page's own, so that choice is not made twice.
    const isByMargin = this.#moves.get(copy)?.method === "margin";
    const method = isByMargin
      ? "margin"
      : chooseMethod(copy, {
          hasFixed: positions.includes("fixed"),
          hasPositioned: positions.some((each) => each !== "static"),
        });
    const live = mirror.liveOf(copy);
    if (!method || !live) return false;
    const shifts = this.#shiftsOf(layer);
    stage.lifts.set(copy, { reason, degrees, shifts });
    this.#move(
      mirror.copiesOf(live),
      shifts.map((px, eye) => px - (carried?.shifts[eye] ?? 0)),
      method,
    );
    return true;
  }

  /** In eighths of a px, which layout holds exactly, so that moving a box never changes its width. */
  #shiftsOf({ copy, degrees, box }: PageLayer): [number, number] {
    const { stage } = this.#session;
    const exact = (Math.tan((degrees * Math.PI) / 180) * stage.panel.distance) / stage.panel.scale;
    const half = Math.round(exact * 4) / 8;
    if (!stage.hasClassicScrollbars) return [half, -half];
    // Overflow by one px would give one eye a scrollbar. Toward the start of a line there can be none.
    const isRtl = styleOf(copy).direction === "rtl";
    const isFlush = ancestry(copy)
      .slice(1)
      .some((other) => {
        const isRoot = other === copy.ownerDocument.documentElement;
        if (isRoot ? stage.hasOwnShape : !/auto|scroll/.test(styleOf(other).overflowX)) return false;
        const left = isRoot ? 0 : other.getBoundingClientRect().left + other.clientLeft;
        return (isRtl ? box.left - left : left + other.clientWidth - box.right) < 2 * half + 1;
      });
    return isFlush ? (isRtl ? [2 * half, 0] : [0, -2 * half]) : [half, -half];
  }

  #move(copies: readonly Element[], px: number[], method: Method): void {
    const signature = `${method} ${px}`;
    const known = this.#moves.get(copies[0]);
    if (known?.signature === signature) return;
    known?.undo();
    this.#moves.set(copies[0], {
      signature,
      method,
      undo: undoAll(...copies.map((copy, eye) => moveSideways(copy, px[eye], method))),
    });
  }
}

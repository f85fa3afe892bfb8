import { ancestry } from "../../../core/dom/nodes.ts";
import { hasRoom, isScrollable } from "../../input/scrolling/scroll.ts";
import { DOCUMENT_ID, type ScrollerReport } from "../link/protocol.ts";
import { outOfFrame } from "../sight/plain-sight.ts";
import type { CopyHit } from "./copy-gaze.ts";
import type { CopyHost, FrameCopy } from "./frame-copy.ts";

/** As in a report. */
const WAYS = [
  [-1, 0],
  [0, -1],
  [1, 0],
  [0, 1],
] as const;
/** The zone in which the gaze scrolls a box reaches a little beyond it. */
const REACH_PX = 30;

/** Keeps track of the box that the gaze would scroll in the left eye's copies. */
export class CopyScrolling {
  #host: CopyHost;
  #root: FrameCopy;
  #box: Element | undefined;

  constructor(host: CopyHost, root: FrameCopy) {
    this.#host = host;
    this.#root = root;
  }

  /** The gaze keeps a box while it is at that box's edge, or on something that does not scroll. */
  follow(hit: CopyHit | null): ScrollerReport | null {
    if (!this.#box?.checkVisibility()) this.#box = undefined;
    const found = this.#around(hit?.element).find(isScrollable);
    const isAtEdge = (box: Element, { point, element }: CopyHit): boolean => {
      const { left, top, right, bottom } = box.getBoundingClientRect();
      const gap = Math.max(left - point.x, point.x - right, top - point.y, point.y - bottom);
      return box.ownerDocument === element.ownerDocument && gap > 0 && gap < REACH_PX;
    };
    if (found && hit && !(this.#box && isAtEdge(this.#box, hit))) this.#box = found;
    if (!this.#box) return null;
    const { x, y, width, height } = this.#boundsOf(this.#box);
    return { x, y, width, height, room: WAYS.map(([across, down]) => this.#withRoom(across, down) !== undefined) };
  }

  scrollBy(x: number, y: number): void {
    const box = this.#withRoom(x, y);
    const frame = box?.ownerDocument.defaultView?.frameElement;
    const copy = frame && this.#host.copies.get(frame);
    if (box && copy?.tree)
      copy.send("scroll-by", box === box.ownerDocument.scrollingElement ? DOCUMENT_ID : copy.tree.idOf(box), x, y);
  }

  #around(element: Element | undefined): Element[] {
    return ancestry(element ?? null, this.#root.frame.contentDocument ?? undefined);
  }

  #withRoom(x: number, y: number): Element | undefined {
    return this.#around(this.#box).find((box) => hasRoom(box, x, y));
  }

  /** In the outermost copy's viewport. */
  #boundsOf(box: Element): DOMRect {
    const isRoot = box === box.ownerDocument.scrollingElement;
    const own = isRoot ? new DOMRect(0, 0, box.clientWidth, box.clientHeight) : box.getBoundingClientRect();
    const frames = this.#around(box).filter((element) => this.#host.copies.has(element));
    return frames.reduce((bounds, frame) => outOfFrame(frame, bounds), own);
  }
}

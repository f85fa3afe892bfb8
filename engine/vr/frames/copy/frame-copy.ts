import { openInertDocument } from "../../../core/dom/inert-document.ts";
import type { Root } from "../../../core/dom/nodes.ts";
import { Signal } from "../../../core/signal.ts";
import { drawStandIn } from "../../mirror/media/frames.ts";
import { dispatch, type Handlers, type Line, readMessage } from "../link/messages.ts";
import { type Input, type Report, UPDATES } from "../link/protocol.ts";
import { scrollerOf, scrollPlaceOf, scrollToPlace } from "../link/scroll-place.ts";
import { CopyResources } from "./copy-resources.ts";
import { CopySheets } from "./copy-sheets.ts";
import { CopyState } from "./copy-state.ts";
import { CopyTree } from "./copy-tree.ts";

/** What the copies of a frame, and of all the frames inside it, share in one eye. */
export interface CopyHost {
  /** Opens a copy's line. */
  join(key: string): Line;
  /** By the element that shows each. */
  readonly copies: WeakMap<Element, FrameCopy>;
  /** After a list of updates has been applied to any of them. */
  readonly changed: Signal;
  readonly news: Signal<[FrameCopy, Report]>;
}

export function createCopyHost(join: CopyHost["join"]): CopyHost {
  return { join, copies: new WeakMap(), changed: new Signal(), news: new Signal() };
}

/** A frame that is put in again gets a new blank document. */
function blank(frame: HTMLIFrameElement): void {
  frame.removeAttribute("srcdoc");
  frame.parentNode?.insertBefore(frame, frame.nextSibling);
}

/** One eye's copy of one frame from another origin, in a blank frame of the extension's origin. */
export class FrameCopy {
  readonly frame: HTMLIFrameElement;
  /** Set once the first updates have come. */
  tree: CopyTree | undefined;
  /** When its content last came or jumped without the user's doing. */
  disturbedAt = Infinity;
  #host: CopyHost;
  #line: Line;
  #handlers: Handlers<typeof UPDATES> = {};
  #finish = (): void => {};
  #inner = new Map<Element, FrameCopy>();
  #queue = Promise.resolve();

  constructor(host: CopyHost, frame: HTMLIFrameElement, line: Line) {
    this.#host = host;
    this.frame = frame;
    this.#line = line;
    host.copies.set(frame, this);
    line.cleanup.add(
      line.received.on((message) => {
        if (Array.isArray(message) && Array.isArray(message[0]))
          this.#queue = this.#queue.then(() => this.#apply(message)).catch(this.close);
      }),
      () => {
        if (host.copies.get(frame) === this) host.copies.delete(frame);
        for (const inner of this.#inner.values()) inner.close();
      },
    );
  }

  readonly close = (): void => this.#line.cleanup.run();

  /** Only the left eye's is passed on to the source. */
  send(...input: Input): void {
    this.#line.send(input);
  }

  async #apply(updates: unknown[]): Promise<void> {
    const first = readMessage(UPDATES, updates[0]);
    if (first?.[0] === "open" && !this.tree) await this.#open(first[1]);
    if (this.#line.cleanup.done) return;
    for (const update of updates) {
      try {
        dispatch(UPDATES, this.#handlers, update);
      } catch {
        // Such as a name that the parser takes and `setAttribute` does not. The rest still shows.
      }
    }
    this.#finish();
    for (const [frame, inner] of this.#inner) if (!frame.isConnected && this.#inner.delete(frame)) inner.close();
    this.#host.changed.emit();
  }

  async #open(isQuirky: boolean): Promise<void> {
    blank(this.frame);
    const owner = await openInertDocument(this.frame, { compatMode: isQuirky ? "BackCompat" : "CSS1Compat" });
    const resources = new CopyResources();
    const tree = new CopyTree(owner, resources);
    const sheets = new CopySheets(owner, resources);
    const state = new CopyState(tree);
    const news = (...report: Report): void => this.#host.news.emit(this, report);
    this.#line.cleanup.add(() => resources.release());
    this.tree = tree;
    this.disturbedAt = performance.now();
    this.#finish = () => {
      sheets.flush();
      state.drawCaret();
    };
    this.#handlers = {
      ...tree.updates,
      ...state.updates,
      sheet: (...values) => sheets.edit(...values),
      "drop-sheet": (id) => sheets.drop(id),
      adopt: (id, ids) => sheets.adopt(tree.nodeAt(id) as Root, ids),
      resource: (url, data) => resources.add(url, data),
      image(id, ...values) {
        const image = tree.elementAt(id, "img");
        if (image) resources.showImage(image, ...values);
      },
      scrolled: (id, place) => {
        sheets.flush();
        const box = scrollerOf(tree.nodeAt(id));
        if (box) scrollToPlace(box, place);
        // The top page can make a frame jump, by sending it to a fragment.
        this.disturbedAt = performance.now();
      },
      "scroll-by": (id, left, top) => {
        const box = scrollerOf(tree.nodeAt(id));
        box?.scrollBy({ left, top, behavior: "instant" });
        if (box) this.send("scrolled", id, scrollPlaceOf(box));
      },
      frame: (id, key) => this.#showInner(tree.elementAt(id), key),
      field: (layout) => news("field", layout),
      needs: (need) => news("needs", need),
      "real-key": (key) => news("real-key", key),
    };
  }

  #showInner(element: Element | undefined, key: string | null): void {
    if (!element || !/^i?frame$/.test(element.localName)) return;
    const frame = element as HTMLIFrameElement;
    this.#inner.get(frame)?.close();
    this.#inner.delete(frame);
    if (key) this.#inner.set(frame, new FrameCopy(this.#host, frame, this.#host.join(key)));
    else if (frame.contentDocument) {
      frame.contentDocument.adoptedStyleSheets = [];
      frame.contentDocument.replaceChildren();
      drawStandIn(frame.contentDocument, frame);
    }
  }
}

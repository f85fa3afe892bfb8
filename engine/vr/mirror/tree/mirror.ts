import type { Root } from "../../../core/dom/nodes.ts";
import type { FrameLoop } from "../../../core/frame-loop.ts";
import { Signal } from "../../../core/signal.ts";
import { listen, type Undo, undoAll } from "../../../core/undo.ts";
import type { DocumentAccess } from "../../environment/platform.ts";
import { syncAttribute } from "./attributes.ts";
import { type Change, PendingChanges } from "./pending-changes.ts";
import { SyncPace } from "./sync-pace.ts";
import { Tree, type Wrap } from "./tree.ts";
import { type Watch, Watchers } from "./watchers.ts";

const OBSERVED = { subtree: true, childList: true, attributes: true, characterData: true };
/** A hidden tab gets no frames, and waiting changes keep their nodes alive. */
const MAX_PENDING_NODES = 20_000;

/** Keeps a copy of the live page in each eye. Changes are gathered as they come and applied once a frame. */
export class Mirror {
  /** As the page makes them, before they are applied. */
  readonly mutated = new Signal<[records: MutationRecord[]]>();
  /** An attribute was applied, or withheld on purpose. */
  readonly attributeChanged = new Signal<[live: Element, name: string]>();
  /** A node that was already mirrored has been copied afresh, and may have state that no event will announce. */
  readonly refreshed = new Signal<[live: Node]>();
  /** These were copied, with all beneath them. Nothing has yet asked for their layout. */
  readonly placed = new Signal<[live: Element[]]>();
  /** After each batch has reached both eyes. */
  readonly changed = new Signal();
  /** False until the first batch of changes. */
  hasChanged = false;
  #pending = new PendingChanges();
  #observer = new MutationObserver((records) => {
    this.#gather(records);
    if (this.#pending.held > MAX_PENDING_NODES) this.flush();
  });
  #watchers = new Watchers((live) => this.#tree.copiesOf(live));
  #tree: Tree;
  #eyeSides = new WeakMap<Node, string>();

  constructor(host: DocumentAccess, wrap: Wrap) {
    const markEye: Wrap = (live, copies) => {
      if (live.parentNode?.nodeType === 9) {
        for (const copy of copies) copy.setAttribute("data-vr-eye", this.#eyeSides.get(copy.ownerDocument) ?? "");
      }
      return wrap(live, copies);
    };
    this.#tree = new Tree(host, markEye, {
      elementCopied: (live) => this.#watchers.elementCopied(live),
      dropped: (live) => this.#watchers.dropped(live),
      rootCopied: (live) => {
        this.#observer.observe(live, OBSERVED);
        this.#watchers.rootCopied(live);
      },
    });
  }

  /** One per eye, left first; none for a node that is not mirrored. */
  copiesOf<Live extends Node>(live: Live): readonly Live[] {
    return this.#tree.copiesOf(live) as readonly Live[];
  }

  liveOf<Copy extends Node>(copy: Copy): Copy | undefined {
    return this.#tree.liveOf(copy) as Copy | undefined;
  }

  /** False while changes wait to be applied. */
  get isCurrent(): boolean {
    return this.#pending.size === 0;
  }

  /** Every mirrored document and shadow root. */
  get roots(): ReadonlySet<Root> {
    return this.#watchers.roots;
  }

  /** For every element, present or to come, that matches when it is copied. A moved element is copied afresh. */
  watch<Live extends Element = Element>(selector: string, watch: Watch<Live>): Undo {
    return this.#watchers.watchElements(selector, watch as unknown as Watch<Element>);
  }

  watchRoots(watch: Watch<Root>): Undo {
    return this.#watchers.watchRoots(watch);
  }

  /** Listens on every live root, since most state events stay inside their shadow root or frame. */
  listen<E extends Event = Event>(types: string[], listener: (event: E) => void): Undo {
    const options = { capture: true, passive: true };
    return this.watchRoots((root) => undoAll(...types.map((type) => listen(root, type, listener, options))));
  }

  /** Keeps a live node, and all beneath it, out of the eyes. */
  ignore(live: Node): Undo {
    this.#tree.ignored.add(live);
    this.#tree.drop(live);
    return () => {
      this.#tree.ignored.delete(live);
      this.refresh(live);
    };
  }

  /** Copies a node afresh with the next batch. */
  refresh(live: Node): void {
    this.#pending.addChild(live.parentNode ?? live, live);
  }

  /** Mirrors a document, the page's or a frame's, into one empty document per eye. */
  addDocument(live: Document, eyes: Document[]): Undo {
    eyes.forEach((eye, index) => {
      this.#eyeSides.set(eye, index === 0 ? "left" : "right");
    });
    this.#tree.addDocument(live, eyes);
    if (live.documentElement) this.placed.emit([live.documentElement]);
    this.#watchers.announce();
    this.changed.emit();
    return () => {
      // Removing the eyes is enough when the whole mirror ends, and much faster than unpairing every node.
      if (live !== document && this.#tree.copiesOf(live)[0] === eyes[0]) this.#tree.drop(live);
    };
  }

  start(loop: FrameLoop): Undo {
    const pace = new SyncPace();
    const step = (): void => {
      this.#gather(this.#observer.takeRecords());
      const waiting = this.#pending.size;
      const allowed = pace.allow(waiting);
      if (allowed === 0) return;
      const began = performance.now();
      this.flush(allowed);
      // The layout is due this frame anyway. Asking for it here counts it as part of the batch's cost.
      for (const eye of this.copiesOf(document)) eye.documentElement?.getBoundingClientRect();
      pace.spent(waiting - this.#pending.size, waiting, performance.now() - began);
    };
    return undoAll(() => this.#observer.disconnect(), loop.on("mirror", step));
  }

  /** Applies every change so far, or those of about `limit` nodes. */
  flush(limit = Infinity): void {
    this.#gather(this.#observer.takeRecords());
    if (!this.isCurrent) this.#apply(this.#pending.take(limit));
  }

  #apply(changes: Map<Node, Change>): void {
    this.hasChanged = true;
    const placed = new Set<Node>();
    for (const { children = [] } of changes.values()) for (const child of children) placed.add(child);
    // A node may change unobserved while it is out of the page, so a moved one is copied afresh, not carried over.
    const known = [...placed].filter((live) => live.nodeType === 1 && this.copiesOf(live).length > 0);
    for (const live of placed) this.#tree.drop(live);
    for (const [live, { text, attributes }] of changes) {
      if (text) for (const copy of this.copiesOf(live)) copy.nodeValue = live.nodeValue;
      if (attributes) this.#syncAttributes(live as Element, attributes);
    }
    for (const live of placed) this.#tree.place(live);
    const copied = [...placed].filter((live) => live.nodeType === 1 && this.copiesOf(live).length > 0);
    if (copied.length > 0) this.placed.emit(copied as Element[]);
    this.#watchers.announce();
    for (const live of known) if (this.copiesOf(live).length > 0) this.refreshed.emit(live);
    this.changed.emit();
  }

  #syncAttributes(live: Element, keys: Set<string>): void {
    const copies = this.copiesOf(live);
    if (copies.length === 0) return;
    for (const key of keys) {
      const space = key.lastIndexOf(" ");
      const name = key.slice(space + 1);
      syncAttribute(live, copies, space < 0 ? null : key.slice(0, space), name);
      this.attributeChanged.emit(live, name);
    }
  }

  #gather(records: MutationRecord[]): void {
    if (records.length === 0) return;
    for (const record of records) this.#pending.add(record);
    this.mutated.emit(records);
  }
}

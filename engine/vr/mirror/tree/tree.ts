import { isDocument, isElement, type Root } from "../../../core/dom/nodes.ts";
import type { DocumentAccess } from "../../environment/platform.ts";
import { copyElement } from "./copy-element.ts";

/** Gives the nodes that hold the children of an element's copies: the copies themselves, except at a scene's root. */
export type Wrap = (live: Element, copies: Element[]) => Element[];

export interface TreeEvents {
  elementCopied(live: Element): void;
  rootCopied(live: Root, copies: Root[]): void;
  dropped(live: Node): void;
}

const NONE: readonly Node[] = [];
const COPIED_TYPES = new Set([1, 3, 4, 8]);

/** The copies of live nodes, one per eye, and the way back. Live nodes are held weakly. */
export class Tree {
  readonly ignored = new WeakSet<Node>();
  #copies = new WeakMap<Node, Node[]>();
  #live = new WeakMap<Node, Node>();
  #containers = new WeakMap<Node, Node[]>();
  #host: DocumentAccess;
  #wrap: Wrap;
  #events: TreeEvents;

  constructor(host: DocumentAccess, wrap: Wrap, events: TreeEvents) {
    this.#host = host;
    this.#wrap = wrap;
    this.#events = events;
  }

  copiesOf(live: Node): readonly Node[] {
    return this.#copies.get(live) ?? NONE;
  }

  liveOf(copy: Node): Node | undefined {
    return this.#live.get(copy);
  }

  addDocument(live: Document, eyes: Document[]): void {
    this.#pair(live, eyes);
    this.#events.rootCopied(live, eyes);
    if (live.documentElement) this.place(live.documentElement);
  }

  /**
   * Copies a node that has no copies, with the run of such siblings after it, so a batch takes linear time.
   * Other changes may still be waiting, so a node met on the way may have copies left where it used to be.
   */
  place(live: Node): void {
    const parent = live.parentNode;
    if (!parent || !live.isConnected || this.#copies.has(live)) return;
    const containers = this.#containers.get(parent) ?? this.#copies.get(parent);
    if (!containers) return;
    const eyes = containers.map(
      (container) => (isDocument(container) ? container : container.ownerDocument) as Document,
    );
    const built: Node[][] = [];
    let next: Node | null = live;
    for (; next && this.#copies.get(next)?.[0].parentNode !== containers[0]; next = next.nextSibling) {
      const copies = this.#build(next, eyes);
      if (copies) built.push(copies);
    }
    // Those old copies can have held the parent's, which is then copied afresh with its own move.
    if (!this.#copies.has(parent)) {
      for (const [copy] of built) this.drop(this.#live.get(copy) as Node);
      return;
    }
    const anchors = next ? this.copiesOf(next) : NONE;
    for (const copies of built) {
      containers.forEach((container, eye) => {
        container.insertBefore(copies[eye], anchors[eye] ?? null);
      });
    }
  }

  /** Removes a node's copies. The walk is over a copy, because the live subtree may have changed since. */
  drop(live: Node): void {
    const copies = this.#copies.get(live);
    if (!copies) return;
    const stack = [copies[0]];
    for (let copy = stack.pop(); copy; copy = stack.pop()) {
      const original = this.#live.get(copy);
      if (original && this.#copies.get(original)?.[0] === copy) {
        this.#events.dropped(original);
        this.#copies.delete(original);
        this.#containers.delete(original);
      }
      if (isElement(copy) && copy.shadowRoot) stack.push(copy.shadowRoot);
      for (let child = copy.firstChild; child; child = child.nextSibling) stack.push(child);
    }
    for (const copy of copies) copy.parentNode?.removeChild(copy);
  }

  #pair(live: Node, copies: Node[]): void {
    this.#copies.set(live, copies);
    for (const copy of copies) this.#live.set(copy, live);
  }

  #build(live: Node, eyes: Document[]): Node[] | null {
    const type = live.nodeType;
    if (!COPIED_TYPES.has(type) || this.ignored.has(live)) return null;
    this.drop(live);
    if (type === 1) return this.#buildElement(live as Element, eyes);
    const data = live.nodeValue ?? "";
    const copies = eyes.map((eye) => (type === 8 ? eye.createComment(data) : eye.createTextNode(data)));
    this.#copies.set(live, copies);
    // Most nodes are text, and only the left eye's is ever traced back.
    this.#live.set(copies[0], live);
    return copies;
  }

  #buildElement(live: Element, eyes: Document[]): Element[] {
    const shadow = this.#host.shadowRootOf(live);
    const copies = copyElement(live, eyes, shadow !== null);
    this.#pair(live, copies);
    this.#events.elementCopied(live);
    if (shadow) {
      // Open whatever the page's is, so that gaze can look inside. The eyes as a whole are out of the page's reach.
      const roots = copies.map((copy) => copy.attachShadow({ mode: "open", slotAssignment: shadow.slotAssignment }));
      this.#pair(shadow, roots);
      this.#events.rootCopied(shadow, roots);
      this.#buildChildren(shadow, roots, eyes);
    }
    const containers = this.#wrap(live, copies);
    if (containers !== copies) this.#containers.set(live, containers);
    this.#buildChildren(live, containers, eyes);
    return copies;
  }

  #buildChildren(live: Node, containers: Node[], eyes: Document[]): void {
    for (let child = live.firstChild; child; child = child.nextSibling) {
      const copies = this.#build(child, eyes);
      for (let eye = 0; copies && eye < copies.length; eye++) containers[eye].appendChild(copies[eye]);
    }
  }
}

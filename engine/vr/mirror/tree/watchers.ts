import { matches, type Root } from "../../../core/dom/nodes.ts";
import { Cleanup, type Undo } from "../../../core/undo.ts";

/** Starts something for a copied node. Its undo runs when the copies are dropped, or the watch ends. */
export type Watch<Live> = (live: Live, copies: Live[]) => Undo | undefined;

export class Watcher<Live extends Node> {
  #undos = new Map<Node, Undo>();
  #watch: Watch<Live>;

  constructor(watch: Watch<Live>) {
    this.#watch = watch;
  }

  begin(live: Live, copies: readonly Node[]): void {
    if (copies.length === 0 || this.#undos.has(live)) return;
    this.#undos.set(live, this.#watch(live, copies as Live[]) ?? (() => {}));
  }

  end(live: Node): void {
    const undo = this.#undos.get(live);
    if (this.#undos.delete(live)) undo?.();
  }

  endAll(): void {
    const cleanup = new Cleanup();
    for (const undo of this.#undos.values()) cleanup.add(undo);
    this.#undos.clear();
    cleanup.run();
  }
}

/** Tells the parts of the engine about the elements and roots that each cares for, once their copies are in place. */
export class Watchers {
  readonly roots = new Set<Root>();
  #byElement = new Map<Watcher<Element>, string>();
  #byRoot = new Set<Watcher<Root>>();
  #anySelector = "";
  #watched = new WeakSet<Node>();
  #newElements: Element[] = [];
  #newRoots: Root[] = [];
  #copiesOf: (live: Node) => readonly Node[];

  constructor(copiesOf: (live: Node) => readonly Node[]) {
    this.#copiesOf = copiesOf;
  }

  watchElements(selector: string, watch: Watch<Element>): Undo {
    const watcher = new Watcher(watch);
    this.#byElement.set(watcher, selector);
    this.#anySelector = [...this.#byElement.values()].join();
    for (const root of this.roots) for (const live of root.querySelectorAll(selector)) this.#begin(watcher, live);
    return () => {
      this.#byElement.delete(watcher);
      this.#anySelector = [...this.#byElement.values()].join();
      watcher.endAll();
    };
  }

  watchRoots(watch: Watch<Root>): Undo {
    const watcher = new Watcher(watch);
    this.#byRoot.add(watcher);
    for (const root of this.roots) this.#begin(watcher, root);
    return () => {
      this.#byRoot.delete(watcher);
      watcher.endAll();
    };
  }

  elementCopied(live: Element): void {
    if (this.#anySelector && matches(live, this.#anySelector)) this.#newElements.push(live);
  }

  rootCopied(live: Root): void {
    this.roots.add(live);
    this.#watched.add(live);
    this.#newRoots.push(live);
  }

  dropped(live: Node): void {
    if (!this.#watched.delete(live)) return;
    const watchers = this.roots.delete(live as Root) ? this.#byRoot : this.#byElement.keys();
    for (const watcher of watchers) watcher.end(live);
  }

  /** Watcher by watcher, so every new root has its styles before a later watcher asks for layout. */
  announce(): void {
    const roots = this.#newRoots.splice(0);
    for (const watcher of this.#byRoot) for (const root of roots) this.#begin(watcher, root);
    for (const live of this.#newElements.splice(0)) {
      for (const [watcher, selector] of this.#byElement) if (matches(live, selector)) this.#begin(watcher, live);
    }
  }

  #begin<Live extends Node>(watcher: Watcher<Live>, live: Live): void {
    this.#watched.add(live);
    watcher.begin(live, this.#copiesOf(live));
  }
}

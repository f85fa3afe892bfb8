import { isElement, matches } from "../core/dom/nodes.ts";
import type { Undo } from "../core/undo.ts";

/** Starts something for each matching element of a page, present or to come, and undoes it when that one leaves. */
export class ElementFinder {
  #started = new Map<Element, Undo>();
  #observer = new MutationObserver((records) => this.#note(records));

  constructor(
    private readonly selector: string,
    private readonly start: (element: Element) => Undo,
  ) {
    this.#watch(document);
  }

  /** For an element that no observer of ours can see, such as one in a closed shadow root. */
  check(element: Element): void {
    const belongs = element.isConnected && matches(element, this.selector);
    if (belongs === this.#started.has(element)) return;
    this.#started.get(element)?.();
    this.#started.delete(element);
    if (belongs) this.#started.set(element, this.start(element));
  }

  /** Applies every change so far. */
  flush(): void {
    this.#note(this.#observer.takeRecords());
  }

  readonly stop: Undo = () => {
    this.#observer.disconnect();
    for (const undo of this.#started.values()) undo();
    this.#started.clear();
  };

  #watch(root: Document | ShadowRoot): void {
    this.#observer.observe(root, { childList: true, subtree: true });
    this.#search(root);
  }

  #search(parent: ParentNode): void {
    for (const element of parent.querySelectorAll(this.selector)) this.check(element);
    for (const element of parent.querySelectorAll("*")) if (element.shadowRoot) this.#watch(element.shadowRoot);
  }

  #note(records: MutationRecord[]): void {
    const theirs = records.filter(({ target }) => !(isElement(target) && /^vr[a-z]+$/.test(target.localName)));
    if (theirs.some(({ removedNodes }) => removedNodes.length > 0))
      for (const element of [...this.#started.keys()]) this.check(element);
    for (const node of theirs.flatMap(({ addedNodes }) => [...addedNodes])) {
      if (!isElement(node) || !node.isConnected) continue;
      this.check(node);
      if (node.shadowRoot) this.#watch(node.shadowRoot);
      this.#search(node);
    }
  }
}

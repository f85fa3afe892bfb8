/** Looks at an element, and says whether to go on beneath it. */
type Visit = (element: Element) => boolean;

/** The clock is read once for this many elements. */
const BATCH = 16;

/** Walks subtrees, shadow roots included, a slice at a time. What was added last comes first. */
export class SubtreeQueue {
  #stack: Element[] = [];
  #waiting = new Set<Element>();
  #visit: Visit;

  constructor(visit: Visit) {
    this.#visit = visit;
  }

  get isEmpty(): boolean {
    return this.#stack.length === 0;
  }

  add(element: Element | null | undefined): void {
    if (!element || this.#waiting.has(element)) return;
    this.#waiting.add(element);
    this.#stack.push(element);
  }

  work(budgetMs: number): void {
    const untilMs = performance.now() + budgetMs;
    for (let count = 1; !this.isEmpty && (count % BATCH > 0 || performance.now() < untilMs); count++) {
      const element = this.#stack.pop() as Element;
      this.#waiting.delete(element);
      if (!element.isConnected || !this.#visit(element)) continue;
      for (const parent of [element, element.shadowRoot]) {
        for (let child = parent?.lastElementChild; child; child = child.previousElementSibling) this.add(child);
      }
    }
  }
}

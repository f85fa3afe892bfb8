import type { Mirror } from "../tree/mirror.ts";

/** Keeps one mark on the copies of a changing list of elements, and writes only what differs. */
export class Marker {
  #marked = new Set<Element>();
  #write: (copy: Element, isOn: boolean) => void;

  constructor(write: (copy: Element, isOn: boolean) => void) {
    this.#write = write;
  }

  static ofAttribute(name: string): Marker {
    return new Marker((copy, isOn) => copy.toggleAttribute(name, isOn));
  }

  mark(copies: Iterable<Element>): void {
    const next = new Set(copies);
    for (const copy of this.#marked) if (!next.has(copy)) this.#write(copy, false);
    for (const copy of next) if (!this.#marked.has(copy)) this.#write(copy, true);
    this.#marked = next;
  }

  markCopiesOf(live: Element[], mirror: Mirror): void {
    this.mark(live.flatMap((element) => mirror.copiesOf(element)));
  }
}

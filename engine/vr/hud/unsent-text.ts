import { matches } from "../../core/dom/nodes.ts";
import { type Undo, undoAll } from "../../core/undo.ts";
import type { Mirror } from "../mirror/tree/mirror.ts";
import { cameByHistory } from "../navigation/came-by-history.ts";

const FIELDS = "textarea:read-write, input:read-write";

function textOf(field: Element): string {
  return (matches(field, FIELDS) ? (field as HTMLInputElement).value : (field.textContent ?? "")).trim();
}

/** Knows whether a field holds text that the user typed and has not sent. */
export class UnsentText {
  /** Frameworks write what is typed back as the field's default, so the edits themselves are noted too. */
  #edited = new Set<Element>();
  /** The text that a field was sent with. */
  #sent = new WeakMap<Element, string>();
  #roots: Mirror["roots"] = new Set();

  start(mirror: Mirror): Undo {
    this.#roots = mirror.roots;
    return undoAll(
      mirror.listen(["input"], (event) => {
        const field = event.composedPath()[0] as Element;
        for (const other of this.#edited) if (!other.isConnected) this.#edited.delete(other);
        if (field.nodeType === 1 && matches(field, ":read-write")) this.#edited.add(field);
      }),
      mirror.listen(["submit"], ({ target }) => {
        for (const field of Element.prototype.querySelectorAll.call(target, FIELDS))
          this.#sent.set(field, textOf(field));
      }),
    );
  }

  get isPresent(): boolean {
    // Text that the browser put back on going back or forward has been sent, or left behind once already.
    const fields = (cameByHistory() ? [] : [...this.#roots]).flatMap((root) => [
      ...root.querySelectorAll<HTMLInputElement>(FIELDS),
    ]);
    const changed = fields.filter((field) => field.value !== field.defaultValue && field.checkVisibility());
    return [...changed, ...this.#edited].some(
      (field) => field.isConnected && textOf(field) !== "" && textOf(field) !== this.#sent.get(field),
    );
  }
}

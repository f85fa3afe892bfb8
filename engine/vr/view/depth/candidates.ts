import { styleOf } from "../../../core/dom/nodes.ts";
import { FAR_MARK } from "../layout/far-blocks.ts";
import { SubtreeQueue } from "../subtree-queue.ts";
import { mayMatter } from "./classify.ts";

/** A model's polygon DOM has its own depth. */
const SKIPPED = /^(head|script|style|vr[a-z]+)$/;

/** The boxes of the left eye that are positioned, shadowed or given a depth. Only what has changed is searched again. */
export class Candidates {
  readonly found = new Set<Element>();
  /** Whether the last slices of work met one. */
  hasNews = false;
  /** A selector may show these at any time, with no change to them, as `:hover` and `:checked` do with menus. */
  #hidden = new Set<Element>();
  readonly queue = new SubtreeQueue((copy) => this.check(copy));

  /** Looks at one element, and says whether what is in it should be looked at too. */
  check(copy: Element): boolean {
    const name = copy.localName;
    if (copy.hasAttribute(FAR_MARK) || SKIPPED.test(name)) return false;
    const style = styleOf(copy);
    if (style.display === "none") {
      this.#hidden.add(copy);
      this.hasNews ||= this.found.has(copy);
      return false;
    }
    if (mayMatter(style)) {
      this.found.add(copy);
      this.hasNews = true;
    } else if (this.found.delete(copy)) this.hasNews = true;
    return name !== "svg" && name !== "select";
  }

  /** Queues what has come into view since it was last looked at, and forgets what has gone. */
  review(): void {
    for (const copy of this.found) if (!copy.isConnected) this.found.delete(copy);
    for (const copy of this.#hidden) {
      const isShown = copy.isConnected && copy.checkVisibility();
      if (isShown) this.queue.add(copy);
      if (isShown || !copy.isConnected) this.#hidden.delete(copy);
    }
  }
}

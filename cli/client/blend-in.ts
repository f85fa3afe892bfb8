// React can hydrate a whole document, and takes any node that its server did not render for a mismatch.
import { ADDED_CHARSET, OWN_PATH } from "./protocol.ts";

/** They have done their work by the time that this runs. */
function removeOwnTags(): void {
  for (const tag of document.querySelectorAll(`script[src^="${OWN_PATH}"], meta[${ADDED_CHARSET}]`)) tag.remove();
}

function nextOfThePage(this: Node): Node | null {
  let next: Node | null = Reflect.get(Node.prototype, "nextSibling", this);
  while (next?.nodeName.startsWith("CSSVR-")) next = next.nextSibling;
  return next;
}

/**
 * Our elements stand beside the body, where they change no match of the page's selectors. React 19 skips them there.
 * React 18 finds them through `nextSibling`, logs errors, and renders the page again from nothing.
 */
function hideFromHydration(): void {
  for (const { prototype } of [HTMLHeadElement, HTMLBodyElement])
    Object.defineProperty(prototype, "nextSibling", { configurable: true, get: nextOfThePage });
}

/** Leaves the page's scripts the document that their server sent. */
export function blendIn(): void {
  removeOwnTags();
  hideFromHydration();
}

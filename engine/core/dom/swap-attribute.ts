import type { Undo } from "../undo.ts";

/** Gives an element of the page another value for a while. A value that the page has set since then stays. */
export function swapAttribute(element: Element, name: string, value: string): Undo {
  const own = element.getAttribute(name);
  element.setAttribute(name, value);
  return () => {
    if (element.getAttribute(name) !== value) return;
    if (own === null) element.removeAttribute(name);
    else element.setAttribute(name, own);
  };
}

import { HTML_NAMESPACE } from "../dom/nodes.ts";
import type { Style } from "../mesh/projection/body.ts";

export const NO_STYLE: Style = Object.freeze({});

/** One of the elements that draw models, such as `vrleaf`. */
export function createOwn(owner: Document, name: `vr${string}`): HTMLElement {
  return owner.createElementNS(HTML_NAMESPACE, name) as HTMLElement;
}

/** Writes only what differs from `before`, and through the CSSOM, which every content security policy allows. */
export function writeStyle({ style }: HTMLElement, before: Style, after: Style): Style {
  if (before === after) return after;
  for (const name in before) if (!(name in after)) style.removeProperty(name);
  for (const name in after) if (before[name] !== after[name]) style.setProperty(name, after[name]);
  return after;
}

export function writeAttribute(element: Element, name: string, value: string | null): void {
  if (element.getAttribute(name) === value) return;
  if (value === null) element.removeAttribute(name);
  else element.setAttribute(name, value);
}

/** An element with the style that was last written to it. */
export class Styled {
  #style = NO_STYLE;

  constructor(readonly element: HTMLElement) {}

  set style(style: Style) {
    this.#style = writeStyle(this.element, this.#style, style);
  }
}

import { HTML_NAMESPACE } from "../../../core/dom/nodes.ts";
import type { Style } from "../../../mesh/projection/body.ts";

export const NO_STYLE: Style = Object.freeze({});

/** One of the elements that draw models, such as `vrleaf`. */
export function createOwn(owner: Document, name: `vr${string}`): HTMLElement {
  return owner.createElementNS(HTML_NAMESPACE, name) as HTMLElement;
}

/** Writes through the CSSOM, which every content security policy allows. Says whether anything differed from `before`. */
export function writeStyle(element: HTMLElement, before: Style, after: Style): boolean {
  if (before === after) return false;
  let style: CSSStyleDeclaration | undefined;
  for (const name in before) {
    if (name in after) continue;
    style ??= element.style;
    style.removeProperty(name);
  }
  for (const name in after) {
    if (before[name] === after[name]) continue;
    style ??= element.style;
    style.setProperty(name, after[name]);
  }
  return style !== undefined;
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
    writeStyle(this.element, this.#style, style);
    this.#style = style;
  }
}

// Nodes come from several realms (page, frames, eyes), so these test `nodeType`, never `instanceof`.

export type Root = Document | ShadowRoot;

export const HTML_NAMESPACE = "http://www.w3.org/1999/xhtml";
export const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

export function isElement(node: Node): node is Element {
  return node.nodeType === 1;
}

export function isDocument(node: Node): node is Document {
  return node.nodeType === 9;
}

export function isShadowRoot(node: Node): node is ShadowRoot {
  return node.nodeType === 11 && "host" in node;
}

/** A document without a window lays nothing out and loads nothing. */
export function hasWindow(node: Node): boolean {
  return (node.ownerDocument ?? (node as Document)).defaultView !== null;
}

/** A form's fields shadow its methods by name, so this goes through the prototype. */
export function matches(element: Element, selector: string): boolean {
  return Element.prototype.matches.call(element, selector);
}

/** The parent in the rendered tree: through slots and out of shadow roots, but not out of frames. */
export function renderedParent(element: Element): Element | null {
  const parent = element.assignedSlot ?? element.parentNode;
  if (!parent || isElement(parent)) return parent;
  return isShadowRoot(parent) ? parent.host : null;
}

/** The element and its rendered ancestors, innermost first, on through the frames that `top` holds. */
export function ancestry(element: Element | null, top?: Document): Element[] {
  const ancestors: Element[] = [];
  for (let at = element; at; ) {
    ancestors.push(at);
    const owner: Document = at.ownerDocument;
    at = renderedParent(at) ?? (top && owner !== top ? (owner.defaultView?.frameElement ?? null) : null);
  }
  return ancestors;
}

/** HTML in any kind of document, SVG documents included. */
export function createHtml<Name extends keyof HTMLElementTagNameMap>(
  owner: Document,
  name: Name,
  className?: string,
): HTMLElementTagNameMap[Name] {
  const element = owner.createElementNS(HTML_NAMESPACE, name) as HTMLElementTagNameMap[Name];
  if (className) element.className = className;
  return element;
}

export function styleOf(element: Element): CSSStyleDeclaration {
  return (element.ownerDocument.defaultView ?? window).getComputedStyle(element);
}

/** Whether a box can stay in its viewport while what is around it scrolls. */
export function isPinned({ position }: CSSStyleDeclaration): boolean {
  return position === "fixed" || position === "sticky";
}

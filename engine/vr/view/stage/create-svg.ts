import { SVG_NAMESPACE } from "../../../core/dom/nodes.ts";

export function createSvg(name: string, attributes: Record<string, string | number>, ...children: Element[]): Element {
  const element = document.createElementNS(SVG_NAMESPACE, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.append(...children);
  return element;
}

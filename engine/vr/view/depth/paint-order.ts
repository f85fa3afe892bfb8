// The painting order of CSS 2, Appendix E, as far as positioned boxes and stacking contexts go.
import { ancestry, isPinned, matches, renderedParent, styleOf } from "../../../core/dom/nodes.ts";

/** From the root's stacking context inward: the box that is sorted at each level, and its `z-index` there. */
export type PaintKey = [element: Element, z: number][];

const TOP_LAYER = ":modal, :popover-open";
const TOP_LAYER_Z = 2 ** 32;
/** In-flow boxes are painted above negative levels, and beneath all other positioned ones. */
const IN_FLOW = -0.5;

/** The top layer is stacked in the order of opening, which cannot be asked for later. */
const openings = new WeakMap<Element, number>();

export function noteOpening({ target, timeStamp }: Event): void {
  openings.set(target as Element, timeStamp);
}

export function isInTopLayer(element: Element): boolean {
  return (element.localName === "dialog" || element.hasAttribute("popover")) && matches(element, TOP_LAYER);
}

function hasZIndex(element: Element, { zIndex, position }: CSSStyleDeclaration): boolean {
  if (zIndex === "auto") return false;
  const parent = renderedParent(element);
  return position !== "static" || (parent !== null && /flex|grid/.test(styleOf(parent).display));
}

export function isStackingContext(element: Element, style: CSSStyleDeclaration = styleOf(element)): boolean {
  return (
    isPinned(style) ||
    hasZIndex(element, style) ||
    style.opacity !== "1" ||
    style.transform !== "none" ||
    style.filter !== "none" ||
    style.isolation === "isolate" ||
    /paint|layout|strict|content/.test(style.contain)
  );
}

export function paintKeyOf(element: Element, makesContext = isStackingContext): PaintKey {
  const key: PaintKey = [];
  for (const box of ancestry(element)) {
    const style = styleOf(box);
    if (isInTopLayer(box)) return [[box, TOP_LAYER_Z + (openings.get(box) ?? 0)], ...key];
    if (box === box.ownerDocument.documentElement) break;
    const isContext = makesContext(box, style);
    const z = hasZIndex(box, style) ? Number(style.zIndex) : isContext || style.position !== "static" ? 0 : IN_FLOW;
    if (isContext || box === element) key.unshift([box, z]);
    // An in-flow box is painted with the positioned one around it.
    else if (z === 0 && key.length === 1 && key[0][1] === IN_FLOW) key[0][1] = 0;
  }
  return key;
}

/** Positive if `a` comes later in the rendered tree. */
function compareTreeOrder(a: Element, b: Element): number {
  const [toA, toB] = [a, b].map((element) => ancestry(element).reverse());
  const fork = toA.findIndex((element, depth) => element !== toB[depth]);
  if (fork < 0 || !toB[fork]) return toA.length - toB.length;
  return toA[fork].compareDocumentPosition(toB[fork]) & Node.DOCUMENT_POSITION_PRECEDING ? 1 : -1;
}

/** Positive if `a` is painted over `b`. */
export function comparePaintOrder(a: PaintKey, b: PaintKey): number {
  const level = a.findIndex(([element], at) => element !== b[at]?.[0]);
  if (level < 0 || !b[level]) return a.length - b.length;
  return a[level][1] - b[level][1] || compareTreeOrder(a[level][0], b[level][0]);
}

// Finds what is painted over a frame while letting the cursor through, which is how a decoy is made.
import { ancestry, matches, styleOf } from "../../../core/dom/nodes.ts";
import { comparePaintOrder, isStackingContext, type PaintKey, paintKeyOf } from "../../view/depth/paint-order.ts";
import { bodyOf, bordersOf, hasFill, pseudoBox, spillOf, spills } from "./ink.ts";

const RARER_CONTEXTS = [
  "translate",
  "rotate",
  "scale",
  "perspective",
  "clipPath",
  "maskImage",
  "backdropFilter",
] as const;
/** As in `paintKeyOf`. */
const IN_FLOW = -0.5;
/** `::after` comes after all of its element's children that have the same `z-index`. */
const PSEUDO_ELEMENTS = [
  ["::before", 0],
  ["::after", 0.25],
] as const;

function makesContext(element: Element, style = styleOf(element)): boolean {
  const isRarer = RARER_CONTEXTS.some((name) => style[name] !== "none") || style.mixBlendMode !== "normal";
  return isRarer || /transform|opacity|filter|z-index/.test(style.willChange) || isStackingContext(element, style);
}

function pseudoKey(host: Element, style: CSSStyleDeclaration, lateness: number): PaintKey {
  const contexts = paintKeyOf(host, makesContext).slice(0, makesContext(host) ? undefined : -1);
  const isSorted = style.position !== "static" || makesContext(host, style);
  return [...contexts, [host, (isSorted ? Number.parseInt(style.zIndex, 10) || 0 : IN_FLOW) + lateness]];
}

export function overlap(a: DOMRect, b: DOMRect): DOMRect {
  const [x, y] = [Math.max(a.left, b.left), Math.max(a.top, b.top)];
  return new DOMRect(x, y, Math.max(0, Math.min(a.right, b.right) - x), Math.max(0, Math.min(a.bottom, b.bottom) - y));
}

export function areaOf({ width, height }: DOMRect): number {
  return width * height;
}

function elementsOf(root: ParentNode): Element[] {
  return [...root.querySelectorAll("*")].flatMap((element) =>
    element.shadowRoot ? [element, ...elementsOf(element.shadowRoot)] : element,
  );
}

/** The covers within `area`, in the viewport of the frame's document. It pauses after each element. */
export function* findCovers(frame: Element, area: DOMRect): Generator<void, DOMRect[]> {
  const owner = frame.ownerDocument;
  const view = owner.defaultView ?? window;
  const around = new Set(ancestry(frame));
  const frameKey = paintKeyOf(frame, makesContext);
  const hasInert = owner.querySelector("[inert], :modal") !== null;
  const covers: DOMRect[] = [];
  const add = (inks: DOMRect[], isAbove: () => boolean): void => {
    const within = inks.map((ink) => overlap(ink, area)).filter(areaOf);
    if (within.length > 0 && isAbove()) covers.push(...within);
  };
  // The order of the top layer cannot be asked for, and a popover that opens over a modal dialog is inert.
  const isInOtherPopover = (element: Element): boolean =>
    ancestry(element).some((box) => !around.has(box) && matches(box, ":popover-open"));
  const isOver = (element: Element, key: PaintKey): boolean =>
    isInOtherPopover(element) || comparePaintOrder(key, frameKey) > 0;
  const letsThrough = (element: Element, style: CSSStyleDeclaration): boolean =>
    style.pointerEvents === "none" ||
    style.getPropertyValue("interactivity") === "inert" ||
    ((hasInert || element.getRootNode() !== owner) && element.closest("[inert], :popover-open") !== null);

  const inspect = (element: Element): void => {
    const style = styleOf(element);
    for (const [name, lateness] of PSEUDO_ELEMENTS) {
      const pseudo = view.getComputedStyle(element, name);
      if (/^(none|normal)$/.test(pseudo.content) || pseudo.display === "none") continue;
      const isGhost = letsThrough(element, pseudo);
      if ((!isGhost && !spills(pseudo)) || pseudo.opacity === "0" || pseudo.visibility !== "visible") continue;
      const box = pseudoBox(element, pseudo, style.position !== "static");
      const body = hasFill(pseudo) || pseudo.content !== '""' ? [box] : bordersOf(box, pseudo, 1);
      add([...(isGhost ? body : []), ...spillOf(box, pseudo, 1)], () =>
        isOver(element, pseudoKey(element, pseudo, lateness)),
      );
    }
    if (element.hasAttribute("popover") && !around.has(element) && matches(element, ":popover-open"))
      add(hasFill(view.getComputedStyle(element, "::backdrop")) ? [area] : [], () => true);
    const isGhost = !around.has(element) && letsThrough(element, style);
    if ((!isGhost && !spills(style)) || style.visibility !== "visible") return;
    const box = element.getBoundingClientRect();
    const { offsetWidth = 0, offsetHeight = 0 } = element as Partial<HTMLElement>;
    const scale = Math.max(1, offsetWidth && box.width / offsetWidth, offsetHeight && box.height / offsetHeight);
    // Of all that is around the frame, only an outline is painted after it.
    if (around.has(element)) add(style.outlineStyle === "none" ? [] : spillOf(box, style, scale), () => true);
    else {
      const inks = [...(isGhost ? bodyOf(element, box, style, scale) : []), ...spillOf(box, style, scale)];
      add(inks, () => isOver(element, paintKeyOf(element, makesContext)));
    }
  };
  // An element without a box of its own still has text and pseudo-elements.
  const isDrawn = (element: Element): boolean =>
    element.checkVisibility({ opacityProperty: true }) ||
    (element.parentElement?.checkVisibility() !== false && styleOf(element).display === "contents");

  const known = new Set(elementsOf(owner));
  for (const element of known) {
    if (isDrawn(element)) inspect(element);
    yield;
  }
  // A cover that is made anew in every frame would never be met above.
  for (const element of elementsOf(owner)) if (!known.has(element) && isDrawn(element)) inspect(element);
  return covers;
}

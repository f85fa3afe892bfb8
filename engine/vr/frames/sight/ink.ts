// Where a box paints although no hit test finds it there.
import { SVG_NAMESPACE } from "../../../core/dom/nodes.ts";

const DRAWS_ITSELF = /^(img|canvas|iframe|frame|input|select|textarea|button|progress|meter|audio)$/;

function lengthsIn(value: string): number[] {
  return (value.match(/-?[\d.]+(?:e[+-]?\d+)?(?=px)/g) ?? []).map(Number);
}

function grow({ x, y, width, height }: DOMRect, px: number): DOMRect {
  return new DOMRect(x - px, y - px, width + 2 * px, height + 2 * px);
}

/** A band round a box's edge. */
function ring(box: DOMRect, inward: number, outward: number): DOMRect[] {
  const { x, y, width, height, right, bottom } = grow(box, outward);
  const thickness = inward + outward;
  const across = [y, bottom - thickness].map((top) => new DOMRect(x, top, width, thickness));
  const down = [x, right - thickness].map((left) => new DOMRect(left, y, thickness, height));
  return thickness > 0 ? [...across, ...down] : [];
}

/** How far a list of shadows reaches. The outer half of a blur hides nothing. */
export function shadowReach(shadows: string): number {
  const reaches = shadows.split(/,(?![^(]*\))|drop-shadow/).map((shadow) => {
    const [x = 0, y = 0, blur = 0, spread = 0] = lengthsIn(shadow);
    return Math.max(Math.abs(x), Math.abs(y)) + blur / 2 + spread;
  });
  return Math.max(0, ...reaches);
}

export function hasFill({ backgroundColor, backgroundImage, backdropFilter, boxShadow }: CSSStyleDeclaration): boolean {
  const isClear = /^rgba\(.*, 0\)$|\/ 0\)$/.test(backgroundColor);
  return !isClear || backgroundImage !== "none" || backdropFilter !== "none" || boxShadow.includes("inset");
}

/** Whether any of its paint can lie outside it. This is asked of every element, so it reads as little as it can. */
export function spills(style: CSSStyleDeclaration): boolean {
  const { boxShadow, textShadow, outlineStyle, filter, borderImageSource } = style;
  return [boxShadow, textShadow, outlineStyle, filter, borderImageSource].some((value) => value !== "none");
}

/** Shadows, outlines and the like. `scale` is that of the transforms on it. */
export function spillOf(box: DOMRect, style: CSSStyleDeclaration, scale: number): DOMRect[] {
  const { boxShadow, textShadow, outlineStyle, filter, borderImageSource, borderImageOutset } = style;
  const [width = 0, offset = 0] =
    outlineStyle === "none" ? [] : lengthsIn(`${style.outlineWidth} ${style.outlineOffset}`);
  // An SVG filter can paint anywhere, and so can an outset that is counted in border widths.
  const isBoundless = filter.includes("url(") || (borderImageSource !== "none" && borderImageOutset !== "0");
  const reach = isBoundless ? 1e5 : Math.max(...[boxShadow, textShadow, filter].map(shadowReach)) * scale;
  return [...ring(box, 0, reach), ...ring(grow(box, offset * scale), 0, width * scale)];
}

/** Its background or its borders, and its own text. */
export function bodyOf(element: Element, box: DOMRect, style: CSSStyleDeclaration, scale: number): DOMRect[] {
  const isShape = element.namespaceURI === SVG_NAMESPACE && element.childElementCount === 0;
  if (isShape) return [grow(box, style.stroke === "none" ? 0 : (Number.parseFloat(style.strokeWidth) * scale) / 2)];
  if (hasFill(style) || DRAWS_ITSELF.test(element.localName) || style.content !== "normal") return [box];
  const texts = [...element.childNodes].filter((node) => node.nodeType === 3 && node.nodeValue?.trim());
  const range = element.ownerDocument.createRange();
  const lines = texts.flatMap((text) => {
    range.selectNode(text);
    return [...range.getClientRects()];
  });
  return [...lines, ...bordersOf(box, style, scale)];
}

export function bordersOf(box: DOMRect, style: CSSStyleDeclaration, scale: number): DOMRect[] {
  return ring(box, Math.max(0, ...lengthsIn(style.borderWidth)) * scale, 0);
}

/** No method gives a pseudo-element's box, so it is worked out from its styles. */
export function pseudoBox(host: Element, style: CSSStyleDeclaration, isHostPositioned: boolean): DOMRect {
  const { position, left, top, width, height, marginLeft, marginTop, transform, translate } = style;
  const holder = position !== "absolute" || isHostPositioned ? host : (host as Partial<HTMLElement>).offsetParent;
  const base = (position === "fixed" ? null : (holder ?? host.ownerDocument.documentElement))?.getBoundingClientRect();
  const px = (value: string, otherwise = 0): number => lengthsIn(value)[0] ?? otherwise;
  const [shiftX = 0, shiftY = 0] = lengthsIn(translate);
  const [w, h] = [px(width, base?.width), px(height, base?.height)];
  const { a, b, c, d, e, f } = new DOMMatrix(transform);
  const [across, down] = [Math.abs(a * w) + Math.abs(c * h), Math.abs(b * w) + Math.abs(d * h)];
  const x = (base?.x ?? 0) + px(left) + px(marginLeft) + shiftX + e + (w - across) / 2;
  const y = (base?.y ?? 0) + px(top) + px(marginTop) + shiftY + f + (h - down) / 2;
  return new DOMRect(x, y, across, down);
}

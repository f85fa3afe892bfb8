// What a box is to a reader, going by its style and size alone.
import { isPinned, matches, styleOf } from "../../../core/dom/nodes.ts";
import type { Size } from "../../../math/plane.ts";
import type { LiftReason } from "../stage/lifts.ts";
import { isInTopLayer } from "./paint-order.ts";

/** `ground` is as large as the panel or larger: the page itself, or a backdrop. It is never moved. */
export type Role = Exclude<LiftReason, "gaze" | "author"> | "ground";

/** Registered so that they are not inherited, and so that `auto` tells an unset one from 0. */
export const DEPTH_PROPERTIES_CSS = `
@property --cssvr-depth { syntax: "<length> | auto"; inherits: false; initial-value: auto }
@property --xr-back { syntax: "<length> | <number> | auto"; inherits: false; initial-value: auto }`;

const DIALOGS = "dialog, [role=dialog], [role=alertdialog], [aria-modal=true]";
const POPUPS = "[role=menu], [role=listbox], [role=tooltip], [popover]";
const SMALLEST_CARD_PX = 24;
const FILLS_SHARE = 0.92;
/** A bar is this near an edge of the panel. */
const EDGE_PX = 32;

/** In px toward the viewer, if the page or the user's sheet says. */
export function authoredDepth(style: CSSStyleDeclaration): number | undefined {
  const depths = ["--cssvr-depth", "--xr-back"].map((name) => Number.parseFloat(style.getPropertyValue(name)));
  return depths.find(Number.isFinite);
}

function alphaOf(color: string): number {
  const [, alpha = "1"] = /(?:rgba\(.*,|\/) ([\d.e-]+)\)/.exec(color) ?? [];
  return Number(alpha);
}

/** Rings and hairlines are drawn with `box-shadow` too, but only a cast shadow is blurred. */
function castsShadow({ boxShadow }: CSSStyleDeclaration): boolean {
  return boxShadow.split(/, (?![^(]*\))/).some((shadow) => {
    const blur = Number.parseFloat(shadow.match(/-?[\d.]+px/g)?.[2] ?? "0");
    return blur > 0 && !shadow.includes("inset") && alphaOf(shadow) > 0;
  });
}

export function isFilled(style: CSSStyleDeclaration, leastAlpha = 0.6): boolean {
  return alphaOf(style.backgroundColor) > leastAlpha;
}

/** A first, cheap test, which holds wherever the box is and whether or not it shows. */
export function mayMatter(style: CSSStyleDeclaration): boolean {
  const { position } = style;
  return (
    (position !== "static" && (position !== "relative" || isFilled(style))) ||
    style.boxShadow !== "none" ||
    authoredDepth(style) !== undefined
  );
}

/** Whether a box that fills the panel is the sign of an open dialog: it says so, or it dims the page. */
export function isBackdrop(element: Element, { position, backgroundColor, opacity }: CSSStyleDeclaration): boolean {
  const alpha = alphaOf(backgroundColor) * Number(opacity);
  return element.closest(DIALOGS) !== null || (/fixed|absolute/.test(position) && alpha > 0.05 && alpha < 0.95);
}

/** A strip along an edge, or a button in a corner. A drawer or a menu at an edge is thicker than that. */
function isBar({ left, top, right, bottom, width, height }: DOMRect, panel: Size): boolean {
  const isAtEdge = Math.min(left, top, panel.width - right, panel.height - bottom) <= EDGE_PX;
  const [shorter, longer] = [width / panel.width, height / panel.height].sort((a, b) => a - b);
  return isAtEdge && (longer > 0.6 ? shorter < 0.36 : shorter < 0.13);
}

export function roleOf(element: Element, style: CSSStyleDeclaration, box: DOMRect, panel: Size): Role {
  const { position } = style;
  const isTall = box.height > panel.height * FILLS_SHARE;
  if (matches(element, DIALOGS) && box.width < panel.width - EDGE_PX / 2) return "dialog";
  if (isTall && box.width > panel.width * FILLS_SHARE) return "ground";
  const floats = position === "fixed" || position === "absolute";
  if (floats && matches(element, DIALOGS)) return "dialog";
  if (floats && (isInTopLayer(element) || matches(element, POPUPS))) return "popup";
  if (Number(style.zIndex) < 0) return "cover";
  if (isPinned(style)) {
    if (position === "sticky" && isTall && box.width > panel.width / 2) return "ground";
    return position === "sticky" || isBar(box, panel) ? "bar" : "popup";
  }
  const isCardSized = Math.min(box.width, box.height) >= SMALLEST_CARD_PX;
  const isRaised = castsShadow(style) || (Number(style.zIndex) > 1 && isFilled(style));
  if (position === "absolute" && isCardSized && isRaised && element.childNodes.length > 0) {
    return box.width > panel.width * FILLS_SHARE && box.height < panel.height / 5 ? "bar" : "popup";
  }
  // A shadowed box that is longer than the panel is the paper that the text is on.
  if (box.height > panel.height) return "ground";
  return isCardSized && castsShadow(style) ? "card" : "cover";
}

/** The outermost painted boxes in a wrapper that fills the panel: the dialog proper. */
export function* dialogsIn(wrapper: Element, panel: Size, depth = 0): Generator<Element> {
  for (const child of [...wrapper.children, ...(wrapper.shadowRoot?.children ?? [])]) {
    const style = styleOf(child);
    const { width, height } = child.getBoundingClientRect();
    const fills = width > panel.width * FILLS_SHARE && height > panel.height * FILLS_SHARE;
    if (width * height > 0 && !fills && (isFilled(style) || castsShadow(style) || child.localName === "img"))
      yield child;
    else if (fills && isFilled(style) && width < panel.width - 1) yield child;
    else if (depth < 3 && style.display !== "none" && !isFilled(style)) yield* dialogsIn(child, panel, depth + 1);
  }
}

// Finds, from the live page's styles, what a frame brought with it: its dialog, its backdrop and its hold on the page.
import { ancestry, matches, styleOf } from "../../../../core/dom/nodes.ts";

/** Properties to be forced on an element's copies. */
export type Overrides = Record<string, string>;

export interface Wall {
  /** To be left out of the eyes. */
  parts: Element[];
  overrides: Map<Element, Overrides>;
  /** What the page has made inert behind it. */
  inert: Element[];
  /** How far down the page was when it fixed its body in place. */
  lockedAtPx: number;
}

const DIALOGS = "dialog, [popover], [role~=dialog], [role~=alertdialog], [aria-modal=true]";
const CONTENT = "img, video, canvas, iframe, object, embed, a[href], input";
/** A heading and a close button. A box with more has content of its own. */
const MAX_TRIMMINGS_LENGTH = 200;
const COVERED_SHARE = 0.9;

function fillsViewport(element: Element): boolean {
  const { left, top, right, bottom } = element.getBoundingClientRect();
  const { innerWidth, innerHeight } = element.ownerDocument.defaultView ?? window;
  const [width, height] = [
    Math.min(right, innerWidth) - Math.max(left, 0),
    Math.min(bottom, innerHeight) - Math.max(top, 0),
  ];
  return width > innerWidth * COVERED_SHARE && height > innerHeight * COVERED_SHARE;
}

function textLength(element: Element | null): number {
  // biome-ignore lint/performance/useDomNodeTextContent: scripts, sheets and hidden text must not count.
  return (element as Partial<HTMLElement> | null)?.innerText?.trim().length ?? 0;
}

function floats(element: Element): boolean {
  const { position } = styleOf(element);
  return position === "fixed" || (position === "absolute" && (fillsViewport(element) || matches(element, DIALOGS)));
}

/** An app's shell is fixed too, but holds most of the page's text. */
function isWrapper(box: Element, frame: Element): boolean {
  if (!floats(box)) return false;
  if (box === frame || matches(box, DIALOGS)) return true;
  const length = textLength(box);
  return length * 2 < textLength(box.ownerDocument.body) && (length <= MAX_TRIMMINGS_LENGTH || fillsViewport(box));
}

/** A page's wallpaper lies behind its content, and so has no `z-index` above 0. */
function isBackdrop(element: Element, wrapper: Element): boolean {
  if (!floats(element) || !fillsViewport(element) || matches(element, CONTENT) || element.querySelector(CONTENT))
    return false;
  const { zIndex } = styleOf(element);
  const isNeighbor = element === wrapper.previousElementSibling || element === wrapper.nextElementSibling;
  return Number(zIndex) > 0 || (zIndex === "auto" && isNeighbor);
}

function releaseOf(box: Element): Overrides {
  const { overflowY, position, pointerEvents, filter } = styleOf(box);
  const isRoot = matches(box, "html, body");
  const isPage = isRoot || fillsViewport(box);
  const isClipped = /hidden|clip/.test(overflowY);
  return {
    ...(isRoot && isClipped && { overflow: "visible" }),
    ...(isRoot && position === "fixed" && { position: "static" }),
    ...(!isRoot && isPage && isClipped && box.scrollHeight > box.clientHeight + 1 && { "overflow-y": "auto" }),
    ...(pointerEvents === "none" && textLength(box) > 0 && (isRoot || !floats(box)) && { "pointer-events": "auto" }),
    ...(filter.includes("blur") && textLength(box) > 0 && { filter: "none" }),
  };
}

/** A frame in the page's flow is a wall of one part, and holds nothing. */
export function findWall(frame: Element): Wall {
  const around = ancestry(frame, document).filter((box) => !matches(box, "html, body"));
  const wrapper = around.findLast((box) => isWrapper(box, frame));
  if (!wrapper) return { parts: [frame], overrides: new Map(), inert: [], lockedAtPx: 0 };
  const [, ...ancestors] = ancestry(wrapper);
  const beside = ancestors
    .flatMap((box) => [...(box.shadowRoot ?? box).children])
    .filter((box) => box !== wrapper && !ancestors.includes(box) && !matches(box, "head, cssvr-overlay"));
  const backdrops = beside
    .filter((box) => textLength(box) === 0)
    .flatMap((box) => [box, ...box.querySelectorAll("div")])
    .filter((box) => isBackdrop(box, wrapper));
  const behind = [...ancestors, ...beside];
  const { position, top } = styleOf(wrapper.ownerDocument.body ?? wrapper);
  return {
    parts: [wrapper, ...backdrops],
    overrides: new Map(
      behind.map((box) => [box, releaseOf(box)] as const).filter(([, all]) => Object.keys(all).length),
    ),
    inert: behind.filter((box) => box.hasAttribute("inert")),
    lockedAtPx: position === "fixed" ? Math.max(0, -Number.parseFloat(top) || 0) : 0,
  };
}

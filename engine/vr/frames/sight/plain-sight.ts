import { ancestry, HTML_NAMESPACE, styleOf } from "../../../core/dom/nodes.ts";
import type { Point } from "../../../math/plane.ts";
import { areaOf, findCovers, overlap } from "./covers.ts";

const MIN_OPACITY = 0.9;
const SCALE = { least: 0.5, most: 2 };
/** About a button with its label, round the cursor. */
const SPOT_PX = { width: 96, height: 40 };
/** How much may be hidden: of that spot, and of the part of the frame that is in its document's viewport. */
const MAX_HIDDEN_SHARE = { spot: 0.2, frame: 0.5 };
const SAMPLES_A_SIDE = { spot: 4, frame: 5 };

/** The box in which a frame's document is drawn, and the scale at which it is. */
export function contentBoxOf(frame: Element): { box: DOMRect; scale: Point } {
  const { x, y, width, height } = frame.getBoundingClientRect();
  const { offsetWidth, offsetHeight, clientLeft, clientTop, clientWidth, clientHeight } = frame as HTMLElement;
  const scale = { x: width / offsetWidth || 0, y: height / offsetHeight || 0 };
  const { paddingLeft, paddingTop, paddingRight, paddingBottom } = styleOf(frame);
  const [left, top, right, bottom] = [paddingLeft, paddingTop, paddingRight, paddingBottom].map(Number.parseFloat);
  const box = new DOMRect(
    x + (clientLeft + left) * scale.x,
    y + (clientTop + top) * scale.y,
    (clientWidth - left - right) * scale.x,
    (clientHeight - top - bottom) * scale.y,
  );
  return { box, scale };
}

/** From the viewport of the document that holds a frame to the frame's own. */
export function intoFrame(frame: Element, { x, y }: Point): Point {
  const { box, scale } = contentBoxOf(frame);
  return { x: (x - box.x) / scale.x || 0, y: (y - box.y) / scale.y || 0 };
}

export function outOfFrame(
  frame: Element,
  { x, y, width, height }: Pick<DOMRect, "x" | "y" | "width" | "height">,
): DOMRect {
  const { box, scale } = contentBoxOf(frame);
  return new DOMRect(box.x + x * scale.x, box.y + y * scale.y, width * scale.x, height * scale.y);
}

function distorts(box: Element, style: CSSStyleDeclaration): boolean {
  const { m11, m12, m13, m21, m22, m23 } = new DOMMatrix(style.transform);
  const isTurned = m11 <= 0 || m22 <= 0 || Math.hypot(m12, m13, m21, m23) > 0.01 || !/^(none|0deg)$/.test(style.rotate);
  const isFiltered = style.filter.replace(/drop-shadow\((?:[^()]|\([^()]*\))*\)|blur\(0px\)|none/g, "").trim() !== "";
  const isMasked = style.maskImage !== "none" || /\(/.test(style.getPropertyValue("-webkit-mask-box-image-source"));
  const isPlaced = style.offsetPath !== "none" || style.transformStyle !== "flat" || style.scale.includes("-");
  return (
    isTurned ||
    isFiltered ||
    isMasked ||
    isPlaced ||
    style.mixBlendMode !== "normal" ||
    box.namespaceURI !== HTML_NAMESPACE
  );
}

/** Whether a frame is drawn as it is: upright, near its own size, and neither faded nor filtered. */
function isUndistorted(frame: Element): boolean {
  const { scale } = contentBoxOf(frame);
  const zoom = (frame as { currentCSSZoom?: number }).currentCSSZoom ?? 1;
  if ([scale.x, scale.y, zoom].some((factor) => factor < SCALE.least || factor > SCALE.most)) return false;
  let opacity = 1;
  for (const box of ancestry(frame)) {
    const style = styleOf(box);
    opacity *= Number(style.opacity);
    if (distorts(box, style)) return false;
  }
  return opacity >= MIN_OPACITY;
}

/** One point in each cell of a grid, at random, so that no cover can be cut to fit between them. */
function samplesOf({ x, y, width, height }: DOMRect, side: number): Point[] {
  return Array.from({ length: side * side }, (_, cell) => ({
    x: x + (((cell % side) + Math.random()) * width) / side,
    y: y + ((Math.floor(cell / side) + Math.random()) * height) / side,
  }));
}

/** `area` and `spot` are the parts of `frame` that matter, in the viewport of its document. */
function* isUncovered(frame: Element, area: DOMRect, spot: DOMRect): Generator<void, boolean> {
  const root = frame.getRootNode() as Document | ShadowRoot;
  function* hiddenShare(points: Point[], covers: DOMRect[]): Generator<void, number> {
    let hidden = 0;
    for (const { x, y } of points) {
      const isUnder = (cover: DOMRect): boolean =>
        x >= cover.left && x < cover.right && y >= cover.top && y < cover.bottom;
      if (root.elementFromPoint(x, y) !== frame || covers.some(isUnder)) hidden++;
      yield;
    }
    return hidden / points.length;
  }
  // The hit tests come first: they are quick, and what they find may be gone by the end of the search.
  const blocked = yield* hiddenShare(samplesOf(spot, SAMPLES_A_SIDE.spot), []);
  const covers = yield* findCovers(frame, area);
  const painted = covers.reduce((sum, cover) => sum + areaOf(overlap(cover, spot)), 0) / areaOf(spot);
  if (!(blocked + painted <= MAX_HIDDEN_SHARE.spot)) return false;
  return (yield* hiddenShare(samplesOf(area, SAMPLES_A_SIDE.frame), covers)) <= MAX_HIDDEN_SHARE.frame;
}

/**
 * Whether the user can see what a press at `point`, in the frame's own viewport, would land on. It looks at every
 * element of each document up to `top`, and pauses often.
 */
export function* isInPlainSight(frame: Element, point: Point, top: Document): Generator<void, boolean> {
  const { width, height } = SPOT_PX;
  let area = contentBoxOf(frame).box;
  const middle = outOfFrame(frame, { ...point, width: 0, height: 0 });
  let spot = new DOMRect(middle.x - width / 2, middle.y - height / 2, width, height);
  for (let holder = frame; ; ) {
    const view = holder.ownerDocument.defaultView;
    if (!view || !holder.isConnected || !isUndistorted(holder)) return false;
    area = overlap(area, new DOMRect(0, 0, view.innerWidth, view.innerHeight));
    spot = overlap(spot, area);
    if (!(yield* isUncovered(holder, area, spot))) return false;
    if (holder.ownerDocument === top || !view.frameElement) return true;
    holder = view.frameElement;
    [area, spot] = [outOfFrame(holder, area), outOfFrame(holder, spot)];
  }
}

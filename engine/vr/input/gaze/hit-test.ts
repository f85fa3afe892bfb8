import { elementMatrix } from "../../../core/dom/element-matrix.ts";
import { ancestry } from "../../../core/dom/nodes.ts";
import type { Point } from "../../../math/plane.ts";
import type { Vec3 } from "../../../math/vector.ts";
import type { Mirror } from "../../mirror/tree/mirror.ts";
import { rayToPanel } from "../../view/stage/geometry.ts";
import type { Stage } from "../../view/stage/stage.ts";

/** The line of sight, in the head's own axes. */
export const AHEAD: Vec3 = [0, 0, -1];

/** What the line of sight meets in the left eye. */
export interface Hit {
  element: Element;
  /** In the viewport of the element's own document. */
  point: Point;
  /** From the head, in the px of the world that the element is in. */
  depth: number;
  isInOverlay: boolean;
}

/** The browser's own hit test, carried on through shadow roots and mirrored frames. */
export function pick(
  root: Document | ShadowRoot,
  point: Point,
  mirror?: Mirror,
): Pick<Hit, "element" | "point"> | null {
  const element = root.elementFromPoint(point.x, point.y);
  if (!element || element === (root as Partial<ShadowRoot>).host) return null;
  const frameDocument = (element as Partial<HTMLIFrameElement>).contentDocument;
  if (frameDocument && mirror?.liveOf(frameDocument)) {
    const box = element.getBoundingClientRect();
    const { offsetWidth, offsetHeight, clientLeft, clientTop } = element as HTMLElement;
    const x = ((point.x - box.left) * offsetWidth) / box.width - clientLeft;
    const y = ((point.y - box.top) * offsetHeight) / box.height - clientTop;
    return pick(frameDocument, { x, y }, mirror) ?? { element, point };
  }
  const mayDescend = element.shadowRoot && element.getRootNode() === root;
  return (mayDescend && pick(element.shadowRoot as ShadowRoot, point, mirror)) || { element, point };
}

/** How far along a ray an element's plane lies. */
function depthOf(element: Element, camera: Element, origin: Vec3, direction: Vec3): number | null {
  const toLocal = elementMatrix(element, camera).inverse();
  const from = toLocal.transformPoint(new DOMPoint(...origin));
  const along = toLocal.transformPoint(new DOMPoint(...direction, 0));
  const depth = -from.z / along.z;
  return depth > 0 && Number.isFinite(depth) ? depth : null;
}

/**
 * The head's line of sight starts between the eyes, so where the left eye sees it depends on the depth of what it
 * meets. This guesses the depth, looks there, and looks again if the guess was wrong.
 */
function castFromLeftEye(guess: number, look: (depth: number) => Hit | null): Hit | null {
  const first = look(guess) ?? look(Number.POSITIVE_INFINITY);
  return first && Math.abs(first.depth - guess) > guess / 100 ? (look(first.depth) ?? first) : first;
}

export function hitPanel(stage: Stage, mirror: Mirror, direction: Vec3): Hit | null {
  const onPlane = rayToPanel(stage.panel, direction);
  if (!onPlane) return null;
  const [eye] = stage.documents;
  let found = pick(eye, onPlane, mirror);
  // The left eye shows a lifted box to the right of where it is.
  const lift = found && stage.lifts.around(found.element, eye);
  const again = lift && pick(eye, { x: onPlane.x + lift.shifts[0], y: onPlane.y }, mirror);
  if (again && stage.lifts.around(again.element, eye) === lift) found = again;
  const nearness = stage.distanceAt(lift?.degrees ?? 0) / stage.panel.distance;
  return found && { ...found, depth: onPlane.depth * nearness, isInOverlay: false };
}

/** `slope` is where `direction` is in the view, as tangents from its middle. */
export function hitScene(stage: Stage, mirror: Mirror, direction: Vec3, slope: Point, guess: number): Hit | null {
  const [{ document: eye, view, offset, sceneCamera }] = stage.eyes;
  return castFromLeftEye(guess, (depth) => {
    const x = view.centerX + (slope.x - offset / depth) * view.focalLength;
    const found = pick(eye, { x, y: view.centerY + slope.y * view.focalLength }, mirror);
    const ancestors = ancestry(found?.element ?? null, eye);
    if (!found || !sceneCamera || !ancestors.includes(sceneCamera)) return null;
    const outermost = ancestors.find((element) => element.ownerDocument === eye) ?? found.element;
    return {
      ...found,
      depth: depthOf(outermost, sceneCamera, stage.headPosition, direction) ?? guess,
      isInOverlay: false,
    };
  });
}

/** A point in the viewport of a frame's document, in the viewport of `top`. */
export function toTopPoint({ x, y }: Point, owner: Document, top: Document): Point {
  const frame = owner === top ? null : owner.defaultView?.frameElement;
  if (!frame) return { x, y };
  const box = frame.getBoundingClientRect();
  return toTopPoint({ x: x + box.left + frame.clientLeft, y: y + box.top + frame.clientTop }, frame.ownerDocument, top);
}

/** The place on a live element that matches a place on its copy, whose layout may differ. */
export function toLivePoint(copy: Element, live: Element, { x, y }: Point): Point {
  const from = copy.getBoundingClientRect();
  const to = live.getBoundingClientRect();
  if (from.width === 0 || from.height === 0 || to.width === 0 || to.height === 0) return { x, y };
  return {
    x: to.left + ((x - from.left) * to.width) / from.width,
    y: to.top + ((y - from.top) * to.height) / from.height,
  };
}

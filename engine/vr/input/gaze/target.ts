import { ancestry, isShadowRoot } from "../../../core/dom/nodes.ts";
import type { Point } from "../../../math/plane.ts";
import type { Mirror } from "../../mirror/tree/mirror.ts";
import type { Caret } from "../pointer/focus-and-select.ts";
import { findClickable } from "./clickable.ts";
import { type Hit, toLivePoint } from "./hit-test.ts";

/** Something that exists in the eyes only, such as a polygon or a menu button. */
export interface Region {
  /** What gets the gaze class, in all eyes. The first tells one region from another. */
  copies: Element[];
  /** Runs in place of a click on the live page. */
  activate?: () => void;
  /** Whether a dwell clicks it. When left out, the live element around it decides. */
  clickable?: boolean;
  /** The share of the dwell time that each click of one visit takes, or `null` for no more. The default is one click. */
  pace?: (clicks: number) => number | null;
  /** For the one control that must work with dwell switched off: the one that switches it on. */
  alwaysDwells?: boolean;
  /** It learns what is under the cursor a moment after the head has got there, and rests the dwell itself if need be. */
  answersLate?: boolean;
  /** Takes a scroll by a wheel, a key or a stick, and says whether it had room. */
  scrollBy?: (x: number, y: number) => boolean;
}

export interface GazeTarget extends Hit {
  /** The nearest live element; `null` on the engine's own displays. */
  live: Element | null;
  /** In the viewport of the live element's document. `eyePoint` is the same place in the eye. */
  point: Point;
  eyePoint: Point;
  region: Region | null;
  /** What a dwell here is a visit to. */
  clickable: Element | null;
}

export function describeHit(hit: Hit, region: Region | null, mirror: Mirror): GazeTarget {
  const copy = hit.isInOverlay ? undefined : ancestry(hit.element).find((element) => mirror.liveOf(element));
  const live = (copy && mirror.liveOf(copy)) ?? null;
  const point = copy && live ? toLivePoint(copy, live, hit.point) : hit.point;
  let clickable = region?.clickable ? region.copies[0] : null;
  if (live && region?.clickable === undefined)
    clickable = findClickable(live, hit.element, (other) => mirror.liveOf(other));
  return { ...hit, live, point, eyePoint: hit.point, region, clickable };
}

/** The target and its ancestors, in all eyes. The eye's tree is walked, since only there is every slot in sight. */
export function copiesAround({ element, region, isInOverlay }: GazeTarget, eye: Document, mirror: Mirror): Element[] {
  const live = (isInOverlay ? [] : ancestry(element, eye)).flatMap((copy) => mirror.liveOf(copy) ?? []);
  // As with a mouse, a label passes its hover on to its control.
  const controls = live.flatMap((other) => (other.localName === "label" && (other as HTMLLabelElement).control) || []);
  return [...(region?.copies ?? []), ...[...live, ...controls].flatMap((other) => mirror.copiesOf(other))];
}

/** Safari has only `caretRangeFromPoint` before 26.2. */
export function caretInEye(element: Element, { x, y }: Point): Caret | undefined {
  const eye: Partial<Document> = element.ownerDocument;
  const position = eye.caretPositionFromPoint?.(x, y, { shadowRoots: [element.getRootNode()].filter(isShadowRoot) });
  if (position) return [position.offsetNode, position.offset];
  const range = eye.caretRangeFromPoint?.(x, y);
  return range ? [range.startContainer, range.startOffset] : undefined;
}

/** Where in text the gaze is. The eye is asked, because the live page may be laid out otherwise. */
export function caretAt({ element, live, eyePoint }: GazeTarget, mirror: Mirror): Caret | undefined {
  if (!live) return undefined;
  const [copy, offset = 0] = caretInEye(element, eyePoint) ?? [];
  const node = copy && mirror.liveOf(copy);
  if (node && live.contains(node)) return [node, offset];
  return (live as Partial<HTMLElement>).isContentEditable ? [live, live.childNodes.length] : undefined;
}

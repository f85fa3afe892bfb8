import { elementMatrix } from "../../core/dom/element-matrix.ts";
import { renderedParent, styleOf } from "../../core/dom/nodes.ts";
import {
  apply,
  determinant,
  IDENTITY,
  isUsable,
  type Matrix,
  multiply,
  scaling,
  transformPoint,
  translation,
} from "../../math/matrix.ts";
import type { Size } from "../../math/plane.ts";
import { type Box, boxOf, roundOut } from "../../math/polygon.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { Body } from "../../mesh/projection/body.ts";
import { boxAround, PICTURE_STEP_PX } from "../../mesh/projection/faces.ts";
import type { Scene } from "../scene/scene.ts";

/** Why a scene cannot be one flat picture. */
export type LiveCause = { kind: "surrounds"; other?: never } | { kind: "crosses"; other: Element };

/** How one eye, or the flat page, sees a scene. All of it starts from the px of the scene's box. */
export interface EyeProjection {
  /** To the picture plane, with depth in z. */
  camera: Matrix;
  /** The part of the plane to draw. */
  view: Box;
  /** Screen pixels to a px of the plane. */
  pixelRatio: number;
  /** What moves the box. Only its changes count. */
  pose: Matrix;
  /** Places the picture plane, from the box. Absent where it is the box's own. */
  plane?: Matrix;
  picture?: Size;
  /** What live leaves are placed by. */
  live: Matrix;
  /** Where buttons hang in 3D: the transform that makes a flat one face the viewer from a point. */
  facing?(point: Vec3): Matrix;
  /** Why no single plane can show it. */
  needsLive?: LiveCause;
}

export interface SceneBox {
  scene: Scene;
  /** The scene's element, or its copy. */
  host: HTMLElement;
  size: Size;
  /** Of the box around all that it draws. */
  corners: Vec3[];
}

export interface Measurement {
  sceneBox: SceneBox;
  projection: EyeProjection;
}

export type Framing = Pick<EyeProjection, "camera" | "plane" | "picture" | "view">;

/** How far from its middle a picture is drawn, where nothing else bounds it. */
const REACH_PX = 3000;
const PICTURE_MARGIN_PX = 4;

/** Rounds a magnification up to a power of √2, so that a slow zoom needs few new pictures. Shrinking needs none. */
export function inZoomSteps(magnification: number): number {
  return 2 ** (Math.min(6, Math.max(0, Math.ceil(Math.log2(magnification) * 2 - 0.15) || 0)) / 2);
}

export function viewAround([x, y]: Vec3): Box {
  return { left: x - REACH_PX, top: y - REACH_PX, right: x + REACH_PX, bottom: y + REACH_PX };
}

/**
 * Gives a plane the size of its picture, with the origin at its top left. Chromium then keeps all the leaves in one
 * layer, at the plane's own resolution, and its software compositor does not crop the plane where another splits it.
 */
export function frame(camera: Matrix, plane: Matrix, { left, top, right, bottom }: Box): Framing {
  return {
    camera: multiply(translation(-left, -top, 0), camera),
    plane: multiply(plane, translation(left, top, 0)),
    picture: { width: Math.min(REACH_PX, right - left), height: Math.min(REACH_PX, bottom - top) },
    view: viewAround([(right - left) / 2, (bottom - top) / 2, 0]),
  };
}

function frameLoosely(camera: Matrix, plane: Matrix, around: Box): Framing {
  return frame(camera, plane, roundOut(around, PICTURE_MARGIN_PX, PICTURE_STEP_PX));
}

/**
 * From the plane of a picture that was made for another moment to the plane of now, by a shift and a scale: one point
 * of the scene's box goes to where that is now, at the size that the scene has there.
 */
export function planeChange(shown: Framing, anchor: Vec3, now: EyeProjection): Matrix {
  if (!shown.plane && !now.plane) return IDENTITY;
  const [[x, y, , w], [nowX, nowY, , nowW]] = [apply(shown.camera, anchor), apply(now.camera, anchor)];
  const factor = (Math.cbrt(Math.abs(determinant(now.camera) / determinant(shown.camera))) * w) / nowW;
  const change = multiply(translation(nowX / nowW, nowY / nowW, 0), scaling(factor), translation(-x / w, -y / w, 0));
  return factor > 0 && isUsable(change) ? change : IDENTITY;
}

/** Frames the box that has these corners. */
export function framePicture(camera: Matrix, plane: Matrix, corners: Vec3[]): Framing {
  const isSeen = corners.every((corner) => apply(camera, corner)[3] > 0);
  if (!isSeen) return { camera, plane, view: viewAround([0, 0, 0]) };
  return frameLoosely(camera, plane, boxOf(corners.flatMap((corner) => transformPoint(camera, corner).slice(0, 2))));
}

/**
 * Frames the bodies themselves. Chromium picks a plane's resolution at its top left corner, and far off the line of
 * sight it picks four times the pixels.
 */
export function cropPicture(projection: EyeProjection, bodies: Body[]): Framing {
  const { camera, plane, picture } = projection;
  if (!plane || !picture) return projection;
  const { left, top, right, bottom } = boxAround(bodies, camera);
  // A clip or a shadow may reach out of the scene's box, and so behind the eye.
  const isNear = left > -REACH_PX / 4 && top > -REACH_PX / 4 && left <= right && right < REACH_PX && bottom < REACH_PX;
  return isNear ? frameLoosely(camera, plane, { left, top, right, bottom }) : projection;
}

export function matrixBetween(element: Element, ancestor: Element): Matrix {
  return [...elementMatrix(element, ancestor).toFloat64Array()];
}

/** The element and its ancestors that have a box, innermost first, up to but not including `top`. */
export function boxesAround(
  element: Element,
  top?: Element | null,
): { element: Element; style: CSSStyleDeclaration }[] {
  const boxes = [];
  for (let at: Element | null = element; at && at !== top; at = renderedParent(at)) {
    const style = styleOf(at);
    if (style.display !== "contents") boxes.push({ element: at, style });
  }
  return boxes;
}

/** Whether an element draws its children into its own plane. Several properties overrule `preserve-3d`. */
export function flattens(style: CSSStyleDeclaration): boolean {
  const { transformStyle, overflowX, overflowY, opacity, filter, clipPath, isolation, contain } = style;
  const groups =
    [overflowX, overflowY].some((value) => value !== "visible") ||
    opacity !== "1" ||
    /paint|strict|content/.test(contain);
  return (
    transformStyle !== "preserve-3d" || groups || filter !== "none" || clipPath !== "none" || isolation === "isolate"
  );
}

// A scene on the flat page, or on the panel. There the eyes differ by a shear that grows with depth: the same picture
// as on the flat page, with true disparity, and one that scrolling does not change.

import {
  apply,
  flatten,
  fromAxes,
  IDENTITY,
  invert,
  type Matrix,
  multiply,
  perspective,
  translation,
} from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import { length, subtract } from "../../math/vector.ts";
import { DEPTH_SHIFT } from "../../vr/view/depth/mark.ts";
import {
  boxesAround,
  type EyeProjection,
  flattens,
  framePicture,
  inZoomSteps,
  matrixBetween,
  type SceneBox,
  viewAround,
} from "./eye-projection.ts";

/** In page px. */
export interface PanelEye {
  offset: number;
  distance: number;
  /** Screen px to one of the page's. */
  magnification: number;
}

/** Where the eye is inside a scene, the nearest thing is taken to be this share of the scene's size away. */
const NEAREST_SHARE = 0.08;
const MARGIN_PX = 2;

function has3d({ perspective: distance, transform, rotate, translate }: CSSStyleDeclaration): boolean {
  return (
    distance !== "none" || transform.startsWith("matrix3d") || rotate.includes(" ") || translate.split(" ").length > 2
  );
}

function perspectiveOf(style: CSSStyleDeclaration, shift = 0): Matrix {
  if (style.perspective === "none") return IDENTITY;
  const [x, y] = style.perspectiveOrigin.split(" ").map(Number.parseFloat);
  return perspective(Math.max(1, Number.parseFloat(style.perspective)), x - shift, y);
}

/** Every 3D transform above a box: as it is meant, and as the browser applies it, flattening on the way. */
function transformsAbove(host: Element): { meant: Matrix; applied: Matrix } | undefined {
  const boxes = boxesAround(host);
  const top = boxes.findLastIndex(({ style }) => has3d(style));
  if (top < 0) return undefined;
  let meant = translation(host.clientLeft, host.clientTop, 0);
  let applied = IDENTITY;
  let pending = meant;
  for (const [at, { element, style }] of boxes.slice(0, top + 1).entries()) {
    const step = boxes[at + 1] ? matrixBetween(element, boxes[at + 1].element) : IDENTITY;
    // The eye's shear comes later, so the origin that was moved for the eye is moved back.
    meant = multiply(step, perspectiveOf(style, Number(element.getAttribute(DEPTH_SHIFT))), meant);
    pending = multiply(perspectiveOf(style), pending);
    // Inside the nearest flat ancestor our own transform can undo the rest. Beyond it, only its plane is left.
    if (!flattens(style)) pending = multiply(step, pending);
    else [applied, pending] = [applied === IDENTITY ? pending : multiply(flatten(pending), applied), step];
  }
  return { meant, applied: applied === IDENTITY ? pending : multiply(flatten(pending), applied) };
}

function depthsOf(lens: Matrix, corners: Vec3[]): number[] {
  const projected = corners.map((corner) => apply(lens, corner));
  const ws = projected.map(([, , , w]) => w);
  const perPx = Math.hypot(lens[3], lens[7], lens[11]);
  const nearestW = Math.min(1, Math.max(0.01, length(subtract(corners[0], corners[7])) * perPx * NEAREST_SHARE));
  return projected.map(([, , z], i) => (ws[i] < nearestW ? (1 - nearestW) / perPx / nearestW : z / ws[i]));
}

export function pageProjection({ scene, host, size, corners }: SceneBox, eye?: PanelEye): EyeProjection {
  const above = scene.isBox && !scene.lens ? transformsAbove(host) : undefined;
  const distance = scene.eyeDistance(size);
  const lens = above?.meant ?? (distance ? perspective(distance, size.width / 2, size.height / 2) : IDENTITY);
  const depths = depthsOf(lens, corners);
  // Deep scenes are compressed, so that the eyes never diverge, or cross further than is easy.
  const shear = eye ? -eye.offset / Math.max(eye.distance, ...depths.map(Math.abs)) : 0;
  const camera = multiply(fromAxes([1, 0, 0], [0, 1, 0], [shear, 0, 1]), lens);
  // A 2D transform is left to the browser, and only calls for more texels.
  const stretch = above ? 1 : host.getBoundingClientRect().width / (host.offsetWidth || 1);
  const zoom = eye?.magnification ?? visualViewport?.scale ?? 1;
  const motion = { pose: above?.meant ?? IDENTITY, pixelRatio: devicePixelRatio * inZoomSteps(stretch * zoom) };
  if (above) {
    const undone = invert(above.applied);
    // In front of the model, so that the element's own background does not cut through the picture.
    const sharesSpace = [2, 6, 8, 9, 11].some((at) => above.applied[at] !== 0);
    const plane = multiply(undone, translation(0, 0, sharesSpace ? Math.max(...depths) : 0));
    return { ...motion, ...framePicture(camera, plane, corners), live: multiply(undone, camera) };
  }
  const box = { left: -MARGIN_PX, top: -MARGIN_PX, right: size.width + MARGIN_PX, bottom: size.height + MARGIN_PX };
  return {
    ...motion,
    camera,
    view: scene.cameraElement === scene.element && !scene.lens ? viewAround([0, 0, 0]) : box,
    live: camera,
  };
}

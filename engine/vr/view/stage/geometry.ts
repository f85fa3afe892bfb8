// In CSS axes: +x right, +y down, and the viewer looks down −z.

import type { Size } from "../../../math/plane.ts";
import { conjugate, type Quaternion, rotate } from "../../../math/quaternion.ts";
import type { Vec3 } from "../../../math/vector.ts";
import type { EyeView } from "../../optics/eye-views.ts";

export interface Panel {
  /** The eyes' viewport, in page px. */
  width: number;
  height: number;
  /** In world px. */
  distance: number;
  /** World px per page px. */
  scale: number;
}

/** The tangent of the angle that one page px takes up: 16 px text is then 1.3° tall, easy to read through a Cardboard lens. */
const READABLE_TANGENT = 0.0014;
/** A wide page shrinks to fit the view until that text is 1° tall. Beyond that, the head turns to see its sides. */
const SMALLEST_TANGENT = 0.0011;
const SHARE_OF_VIEW = 0.92;
/** On a large screen the page need not be magnified to be read. */
const MAX_SCREEN_PX_PER_PAGE_PX = 0.88;

export function placePanel(page: Size, view: EyeView, distance: number, zoom: number): Panel {
  const fitting = (SHARE_OF_VIEW * view.width) / view.focalLength / page.width;
  const largest = Math.min(READABLE_TANGENT, MAX_SCREEN_PX_PER_PAGE_PX / view.focalLength);
  return { ...page, distance, scale: Math.min(largest, Math.max(fitting, SMALLEST_TANGENT)) * zoom * distance };
}

/** About 75 characters by 26 lines. At its tangent, 14 px text is 22 mm at 1 m, and its edges are within 27° of ahead. */
const READING = { width: 600, height: 640, tangent: 0.00158 };

/** A panel for a page that reflows. A view that is too low for it gets fewer lines, not smaller ones. */
export function placeReadingPanel(page: Size, view: EyeView, distance: number, zoom: number): Panel {
  const width = Math.min(READING.width, page.width);
  const [across, down] = [view.width, view.height].map((px) => (SHARE_OF_VIEW * px) / view.focalLength);
  const fillsHeight = Math.max(down / READING.height, MAX_SCREEN_PX_PER_PAGE_PX / view.focalLength);
  const tangent = Math.min(READING.tangent, across / width, fillsHeight);
  const height = Math.min(READING.height, Math.round(down / tangent));
  return { width, height, distance, scale: tangent * zoom * distance };
}

export function pageToWorld(panel: Panel, x: number, y: number): Vec3 {
  return [(x - panel.width / 2) * panel.scale, (y - panel.height / 2) * panel.scale, -panel.distance];
}

/** Page px, with z measured out of the panel toward the viewer. */
export function worldToPage(panel: Panel, [x, y, z]: Vec3): Vec3 {
  return [x / panel.scale + panel.width / 2, y / panel.scale + panel.height / 2, (z + panel.distance) / panel.scale];
}

/** Where a ray from the origin meets the panel's plane, and how far along it. */
export function rayToPanel(panel: Panel, [x, y, z]: Vec3): { x: number; y: number; depth: number } | null {
  if (z > -1e-3) return null;
  const depth = panel.distance / -z;
  const [pageX, pageY] = worldToPage(panel, [x * depth, y * depth, z * depth]);
  return { x: pageX, y: pageY, depth };
}

/** The yaw and pitch, in degrees, that look along a vector. */
export function anglesOf([x, y, z]: Vec3): { yaw: number; pitch: number } {
  const toDegrees = 180 / Math.PI;
  return { yaw: Math.atan2(x, -z) * toDegrees, pitch: Math.atan2(-y, Math.hypot(x, z)) * toDegrees };
}

/**
 * The camera's transform, for an eye at `position`. CSS puts the viewer `focalLength` in front of the screen, so the
 * world is moved there. Both eyes look the same way, which is what keeps vertical disparity out.
 */
export function viewTransform(orientation: Quaternion, position: Vec3, focalLength: number): string {
  const inverse = conjugate(orientation);
  const axes = [rotate(inverse, [1, 0, 0]), rotate(inverse, [0, 1, 0]), rotate(inverse, [0, 0, 1])];
  const [x, y, z] = rotate(inverse, position);
  return `matrix3d(${axes.map((axis) => `${axis},0`)},${-x},${-y},${focalLength - z},1)`;
}

// How large, how far and how low the engine's own displays hang.
import type { HudSession } from "./session.ts";

const DISTANCE_CM = { nearest: 30, furthest: 150 };
const SHARE_OF_PAGE_DISTANCE = 0.75;
/** The disparity that a display keeps beyond what is lifted furthest off the page. */
const CLEARANCE_DEGREES = 0.2;
/** A scene has no edge. Its own content seldom lies lower than this. */
const SCENE_EDGE_DEGREES = 34;
const LOWEST_EDGE_DEGREES = 60;
const CENTERED_DEGREES = 25;

export function degreesOf(tangent: number): number {
  return (Math.atan(tangent) * 180) / Math.PI;
}

/** In cm. A display covers the page, so it must also be nearer, or the eyes get two answers about its depth. */
export function hudDistance({ stage, gaze }: HudSession): number {
  const [{ offset, overlayOffset }] = stage.eyes;
  const sceneCm = offset && gaze.pageDepth ? (gaze.pageDepth * overlayOffset) / offset : Number.POSITIVE_INFINITY;
  const pageCm = stage.sceneRoot ? sceneCm : stage.panel.distance;
  const liftedCm = stage.distanceAt(stage.lifts.mostDegrees + CLEARANCE_DEGREES);
  return Math.max(
    DISTANCE_CM.nearest,
    Math.min(DISTANCE_CM.furthest, pageCm * SHARE_OF_PAGE_DISTANCE, stage.sceneRoot ? Infinity : liftedCm),
  );
}

/** The pitch at which the reading area ends. */
export function lowerEdge({ stage: { panel, sceneRoot } }: HudSession): number {
  if (sceneRoot) return -SCENE_EDGE_DEGREES;
  return -Math.min(LOWEST_EDGE_DEGREES, degreesOf(((panel.height / 2) * panel.scale) / panel.distance));
}

/** From 0 to 180. */
export function yawBetween(a: number, b: number): number {
  return Math.abs(((a - b + 540) % 360) - 180);
}

/** The way the user faces, or `middle` if that is near, so that wide displays hang squarely under the panel. */
export function facing({ head, layout }: HudSession, middle = layout === "panel" ? 0 : head.angles.yaw): number {
  return yawBetween(head.angles.yaw, middle) < CENTERED_DEGREES ? middle : head.angles.yaw;
}

import type { Size } from "../../math/plane.ts";
import { screenRadius } from "./lens.ts";
import type { OpticsConfig } from "./options.ts";
import { parseViewer } from "./parse-viewer.ts";
import { pixelsPerMm, readScreenMetrics, type ScreenMetrics } from "./screen-metrics.ts";
import type { Viewer } from "./viewer.ts";

/** One eye's part of the screen, in overlay CSS px. The centre is the line of sight, measured in the eye's box. */
export interface EyeView {
  left: number;
  top: number;
  width: number;
  height: number;
  centerX: number;
  centerY: number;
  focalLength: number;
  /** The box is drawn at this share of its width, for a screen that stretches it again. */
  squeeze?: number;
}

/** `stereo` is for a viewer. Those after it show both eyes on a screen that is looked at directly. */
export const PROJECTIONS = ["normal", "stereo", "anaglyph", "cross-eye", "half-width"] as const;
export type Projection = (typeof PROJECTIONS)[number];

export interface ViewConfig extends OpticsConfig {
  fov: number;
  projection: Projection;
}

/** From the phone's edge to its first row of pixels. */
const BEZEL_MM = 3;

function tangentOf(degrees: number): number {
  return Math.tan((degrees * Math.PI) / 180);
}

function plainViews(count: number, fov: number, size: Size): EyeView[] {
  const width = size.width / count;
  const { height } = size;
  const view = { top: 0, width, height, centerX: width / 2, centerY: height / 2 };
  const focalLength = width / 2 / tangentOf(fov / 2);
  return Array.from({ length: count }, (_, index) => ({ ...view, left: index * width, focalLength }));
}

/**
 * Off-axis stereo: each picture moves sideways until what lies at the tangent `convergence` is on the screen itself.
 * Parallel eyes would put all of the page far in front of it, where leaking glasses double every letter.
 */
function screenViews({ projection, fov }: ViewConfig, size: Size, convergence: number): EyeView[] {
  const [whole] = plainViews(1, fov, size);
  const views = {
    "cross-eye": plainViews(2, fov, size).reverse(),
    "half-width": [0, size.width / 2].map((left) => ({ ...whole, left, squeeze: 0.5 })),
  }[projection as string] ?? [whole, whole];
  return views.map((view, eye) => ({ ...view, centerX: view.centerX + (eye - 0.5) * convergence * view.focalLength }));
}

function lensViews(viewer: Viewer, nudgeMm: number, perMm: number, { width, height }: Size): EyeView[] {
  const focalLength = viewer.screenToLens * perMm;
  const fromTray = (viewer.trayToLens - BEZEL_MM) * perMm;
  // The limits keep a picture on a window that is too small for the viewer, such as a phone held upright.
  const x = Math.max(width / 2 - ((viewer.lensSpacing + nudgeMm) / 2) * perMm, width / 16);
  const lensY = { bottom: height - fromTray, center: height / 2, top: fromTray }[viewer.alignment];
  const y = Math.max(height / 8, Math.min(lensY, (height * 7) / 8));
  const [outer, inner, below, above] = viewer.halfAngles.map(
    (angle) => screenRadius(tangentOf(angle), viewer.distortion) * focalLength,
  );
  const [left, right] = [Math.max(0, Math.round(x - outer)), Math.min(width / 2, Math.round(x + inner))];
  const [top, bottom] = [Math.max(0, Math.round(y - above)), Math.min(height, Math.round(y + below))];
  const shared = { top, width: right - left, height: bottom - top, centerY: y - top, focalLength };
  return [
    { ...shared, left, centerX: x - left },
    { ...shared, left: width - right, centerX: right - x },
  ];
}

/** The viewer whose lenses the picture is drawn for, if any. */
export function viewerInEffect(config: ViewConfig, screen: ScreenMetrics = readScreenMetrics()): Viewer | null {
  return config.projection === "stereo" ? parseViewer(config.viewer, screen.isPhone) : null;
}

/**
 * Lays the eyes out, left first, in an overlay of `size` that spans the visual viewport.
 * `convergence` is the interpupillary distance (IPD) divided by the distance to the panel.
 */
export function eyeViews(
  config: ViewConfig,
  size: Size,
  screen: ScreenMetrics = readScreenMetrics(),
  convergence = 0,
): EyeView[] {
  const viewer = viewerInEffect(config, screen);
  if (viewer) return lensViews(viewer, config.lensNudge, pixelsPerMm(config.screenPpi, size.width, screen), size);
  if (config.projection === "normal") return plainViews(1, config.fov, size);
  return config.projection === "stereo" ? plainViews(2, config.fov, size) : screenViews(config, size, convergence);
}

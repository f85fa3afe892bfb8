import { numberOption, type Option, switchOption, type Values } from "../../core/option.ts";
import { parseViewer, VIEWER_FORMS } from "./parse-viewer.ts";

const viewer: Option<string> = {
  default: "auto",
  expected: VIEWER_FORMS,
  parse(value) {
    if (typeof value !== "string") return undefined;
    try {
      parseViewer(value, true);
      return value.trim();
    } catch {
      return undefined;
    }
  },
};

const MAX_NUDGE_MM = 15;
const NUDGE_STEP_MM = 0.5;

/** `lensNudge` after one step, in range and free of rounding dust. */
export function nudged(lensNudge: number, way: -1 | 1): number {
  return Math.max(-MAX_NUDGE_MM, Math.min(Math.round((lensNudge + way * NUDGE_STEP_MM) * 10) / 10, MAX_NUDGE_MM));
}

export function formatNudge(lensNudge: number): string {
  return `${lensNudge > 0 ? "+" : ""}${lensNudge.toFixed(1)} mm`;
}

const density = numberOption(0, 50, 1500);

export const opticsOptions = {
  viewer,
  /** Device pixels an inch, as calibration finds it. 0 means an estimate. */
  screenPpi: {
    default: 0,
    expected: `${density.expected}, or 0 for an estimate`,
    parse: (value) => (value === 0 || value === "0" ? 0 : density.parse(value)),
  } satisfies Option<number>,
  /** Millimetres added to the distance between the two pictures. */
  lensNudge: numberOption(0, -MAX_NUDGE_MM, MAX_NUDGE_MM),
  /** Bends the picture to cancel the lens's own distortion. */
  lensCorrection: switchOption(false),
};

export type OpticsConfig = Values<typeof opticsOptions>;

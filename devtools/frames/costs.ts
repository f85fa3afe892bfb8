import { PHASES, type Phase } from "../../engine/core/index.ts";
import type { FrameSample } from "../../engine/vr/stats/index.ts";

export type Cost = Phase | "rest";

/** In the order they are stacked. */
export const COSTS: readonly Cost[] = [...PHASES, "rest"];

export const COST_LOOKS: Record<Cost, { title: string; color: string; meaning: string }> = {
  tracking: { title: "Tracking", color: "#2fb380", meaning: "Reading the head’s pose and turning the cameras" },
  styles: { title: "Styles", color: "#9b6df2", meaning: "Finding and rewriting changed rules" },
  mirror: { title: "Mirror", color: "#3d7ff5", meaning: "Copying the page’s changes to the eyes, and laying them out" },
  media: { title: "Canvas and video", color: "#e0529c", meaning: "Copying canvases, videos and animations" },
  meshes: { title: "Meshes", color: "#f08a3c", meaning: "Projecting models and writing their leaves" },
  gaze: { title: "Gaze", color: "#1fb8d1", meaning: "Finding what the head points at, and hovering it" },
  rest: {
    title: "Rest (inferred)",
    color: "#8a93a655",
    meaning:
      "Not measured, but what is left of the frame: the browser’s own work, the page’s scripts, and waiting for the screen",
  },
};

/** The milliseconds of each of `COSTS`. */
export function splitFrame([intervalMs, ...phases]: FrameSample): number[] {
  return [...phases, Math.max(0, intervalMs - phases.reduce((sum, ms) => sum + ms, 0))];
}

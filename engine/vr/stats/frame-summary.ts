import { PHASES, type Phase } from "../../core/frame-loop.ts";

/** Milliseconds: the time until the next frame, then what each phase took, in the order of `PHASES`. */
export type FrameSample = number[];

export interface FrameSummary {
  /** How many frames the figures cover. */
  frames: number;
  fps: number;
  /** Percentiles of the time between frames. */
  frameMs: { p50: number; p95: number; p99: number };
  /** One refresh of the screen. */
  budgetMs: number;
  /** Refreshes of the screen that got no new frame. */
  dropped: number;
  /** The engine's mean script time in a frame. */
  engineMs: number;
  /** Mean milliseconds. `rest` is inferred, not measured: the browser's own work, the page's scripts, and waiting. */
  costs: Record<Phase | "rest", number>;
}

const FAST_SCREENS_HZ = [240, 165, 144, 120, 90, 75];
/** How much of the past the live figures cover. */
const RECENT_MS = 5000;

export function recentFrames(frames: readonly FrameSample[]): FrameSample[] {
  let start = frames.length;
  for (let ms = 0; start > 0 && ms < RECENT_MS; ) ms += frames[--start][0];
  return frames.slice(start);
}

export function summarizeFrames(frames: readonly FrameSample[]): FrameSummary {
  const intervals = frames.map((frame) => frame[0]).sort((a, b) => a - b);
  const percentile = (share: number): number => intervals[Math.ceil(intervals.length * share) - 1] ?? 0;
  const mean = (column: number): number => frames.reduce((sum, frame) => sum + frame[column], 0) / (frames.length || 1);
  // No API gives the screen's rate. The quicker frames show it, and a page that is never quick is held to 60 Hz.
  const quickMs = percentile(0.25) || Number.POSITIVE_INFINITY;
  const budgetMs = 1000 / (FAST_SCREENS_HZ.find((hertz) => quickMs * hertz < 1080) ?? 60);
  const phases = PHASES.map((phase, index): [Phase, number] => [phase, mean(index + 1)]);
  const engineMs = phases.reduce((sum, [, ms]) => sum + ms, 0);
  const meanMs = mean(0);
  return {
    frames: frames.length,
    fps: meanMs && 1000 / meanMs,
    frameMs: { p50: percentile(0.5), p95: percentile(0.95), p99: percentile(0.99) },
    budgetMs,
    dropped: intervals.reduce((sum, ms) => sum + Math.max(0, Math.round(ms / budgetMs) - 1), 0),
    engineMs,
    costs: { ...Object.fromEntries(phases), rest: Math.max(0, meanMs - engineMs) } as FrameSummary["costs"],
  };
}

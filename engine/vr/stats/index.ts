// Frame costs.

export { type FrameSample, type FrameSummary, recentFrames, summarizeFrames } from "./frame-summary.ts";
export { Meter } from "./meter.ts";

import type { FrameSample, FrameSummary } from "../../engine/vr/stats/index.ts";
import { COST_LOOKS, COSTS, splitFrame } from "./costs.ts";

export interface Chart {
  /** One frame for each bar. */
  bars: FrameSample[];
  /** Of the first bar, in px. */
  left: number;
  barWidth: number;
  /** The time at the chart's top edge. */
  topMs: number;
}

const MIN_BAR_PX = 2;
const MAX_BAR_PX = 14;

/** The newest frame is on the right. Where frames must share a bar, it shows the longest, so no spike is lost. */
export function layOutChart(frames: FrameSample[], { budgetMs, frameMs }: FrameSummary, width: number): Chart {
  const perBar = Math.max(1, Math.ceil((frames.length * MIN_BAR_PX) / Math.max(MIN_BAR_PX, width)));
  const bars: FrameSample[] = [];
  frames.forEach((frame, index) => {
    const bar = Math.floor(index / perBar);
    if (!bars[bar] || frame[0] > bars[bar][0]) bars[bar] = frame;
  });
  const barWidth = Math.min(MAX_BAR_PX, width / bars.length);
  // In doublings, so that the scale does not change with every new frame.
  const doublings = Math.max(0, Math.ceil(Math.log2(frameMs.p95 / (budgetMs * 2.1))));
  return { bars, barWidth, left: width - bars.length * barWidth, topMs: budgetMs * 2.4 * 2 ** doublings };
}

export function drawChart(canvas: HTMLCanvasElement, { bars, left, barWidth, topMs }: Chart): void {
  const scale = devicePixelRatio;
  canvas.width = canvas.clientWidth * scale;
  canvas.height = canvas.clientHeight * scale;
  const context = canvas.getContext("2d");
  if (!context) return;
  const gap = barWidth * scale >= 4 ? 1 : 0;
  bars.forEach((frame, index) => {
    const [from, to] = [index, index + 1].map((edge) => Math.round((left + edge * barWidth) * scale));
    let y = canvas.height;
    splitFrame(frame).forEach((ms, cost) => {
      const height = (ms / topMs) * canvas.height;
      y -= height;
      context.fillStyle = COST_LOOKS[COSTS[cost]].color;
      context.fillRect(from, y, to - from - gap, height);
    });
  });
}

import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { FrameSample, FrameSummary } from "../../engine/vr/stats/index.ts";
import { formatMs } from "../widgets/format.ts";
import { Swatch } from "../widgets/swatch.tsx";
import { useSize } from "../widgets/use-size.ts";
import { COST_LOOKS, COSTS, splitFrame } from "./costs.ts";
import { drawChart, layOutChart } from "./draw-chart.ts";

function FrameTip({ frame, side }: { frame: FrameSample; side: object }): JSX.Element {
  return (
    <div class="tip" style={{ ...side }}>
      <strong>{formatMs(frame[0])} ms</strong>
      {splitFrame(frame).map(
        (ms, index) =>
          ms >= 0.05 && (
            <div key={COSTS[index]}>
              <Swatch color={COST_LOOKS[COSTS[index]].color} /> {COST_LOOKS[COSTS[index]].title} {formatMs(ms)}
            </div>
          ),
      )}
    </div>
  );
}

export function FrameChart(given: { frames: FrameSample[]; summary: FrameSummary }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width } = useSize(canvas);
  // Under the pointer the chart holds still, so that one frame can be read.
  const [held, setHeld] = useState<(typeof given & { x: number }) | null>(null);
  const { frames, summary } = held ?? given;
  const chart = useMemo(() => layOutChart(frames, summary, width), [frames, summary, width]);
  useLayoutEffect(() => void (canvas.current && drawChart(canvas.current, chart)), [chart]);
  const pointed = held && chart.bars[Math.floor((held.x - chart.left) / chart.barWidth)];
  return (
    <div class="chart">
      <canvas
        ref={canvas}
        role="img"
        aria-label="The time of each frame, split by stage. The table below has the figures."
        onPointerMove={({ offsetX }) => setHeld({ frames, summary, x: offsetX })}
        onPointerLeave={() => setHeld(null)}
      />
      <span class="top faint">{chart.topMs.toFixed(0)} ms</span>
      <div class="budget" style={{ bottom: `${(summary.budgetMs / chart.topMs) * 100}%` }}>
        <span>budget {formatMs(summary.budgetMs)} ms</span>
      </div>
      {pointed && (
        <FrameTip
          frame={pointed}
          side={held.x < width / 2 ? { left: `${held.x + 12}px` } : { right: `${width - held.x + 12}px` }}
        />
      )}
    </div>
  );
}

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { type FrameSummary, summarizeFrames } from "../../engine/vr/stats/index.ts";
import { Figure } from "../widgets/figure.tsx";
import { formatCount, formatMs } from "../widgets/format.ts";
import { Icon } from "../widgets/icon.tsx";
import { ShareBar } from "../widgets/share-bar.tsx";
import { Swatch } from "../widgets/swatch.tsx";
import { advise } from "./advise.ts";
import { COST_LOOKS, COSTS, splitFrame } from "./costs.ts";
import { FrameChart } from "./frame-chart.tsx";
import type { Recording } from "./recording.ts";

/** Smaller changes than these are noise, and get no colour. */
const NOTABLE = { share: 0.05, amount: 0.1 };

function Change({
  now,
  before,
  moreIsBetter = false,
}: {
  now: number;
  before?: number;
  moreIsBetter?: boolean;
}): JSX.Element | null {
  if (before === undefined) return null;
  const change = now - before;
  const isNotable = Math.abs(change) > Math.max(NOTABLE.amount, before * NOTABLE.share);
  const tone = !isNotable ? "faint" : change > 0 === moreIsBetter ? "good" : "bad";
  return <span class={`badge ${tone}`}>{(change < 0 ? "−" : "+") + formatMs(Math.abs(change))}</span>;
}

function droppedPercent({ dropped, frames }: FrameSummary): number {
  return (100 * dropped) / (dropped + frames || 1);
}

function Headline({ now, before }: { now: FrameSummary; before?: FrameSummary }): JSX.Element {
  return (
    <dl class="figures">
      <Figure label="Frame rate" value={now.fps.toFixed(0)}>
        fps <Change now={now.fps} before={before?.fps} moreIsBetter />
      </Figure>
      {(["p50", "p95", "p99"] as const).map((name) => (
        <Figure
          key={name}
          label={name}
          value={formatMs(now.frameMs[name])}
          tone={now.frameMs[name] > now.budgetMs * 1.5 ? "warn" : undefined}
        >
          ms <Change now={now.frameMs[name]} before={before?.frameMs[name]} />
        </Figure>
      ))}
      <Figure label="Dropped" value={formatCount(now.dropped)} tone={now.dropped > 0 ? "warn" : undefined}>
        {droppedPercent(now).toFixed(0)}% <Change now={droppedPercent(now)} before={before && droppedPercent(before)} />
      </Figure>
      <Figure label="Engine" value={formatMs(now.engineMs)}>
        ms <Change now={now.engineMs} before={before?.engineMs} />
      </Figure>
    </dl>
  );
}

function Stages({ data, now, before }: { data: Recording; now: FrameSummary; before?: FrameSummary }): JSX.Element {
  const worst = useMemo(
    () => data.frames.map(splitFrame).reduce((most, split) => most.map((ms, cost) => Math.max(ms, split[cost]))),
    [data],
  );
  return (
    <table class="stages" aria-label="Milliseconds a frame, by stage">
      <thead>
        <tr>
          <th colSpan={2}>Stage, ms a frame</th>
          <th>Mean</th>
          {before ? [<th key="before">Before</th>, <th key="change">Change</th>] : <th>Worst</th>}
        </tr>
      </thead>
      <tbody>
        {COSTS.map((cost, index) => (
          <tr key={cost} title={COST_LOOKS[cost].meaning}>
            <th scope="row">
              <Swatch color={COST_LOOKS[cost].color} /> {COST_LOOKS[cost].title}
            </th>
            <td class="share">
              <ShareBar share={now.costs[cost] / (now.engineMs + now.costs.rest)} color={COST_LOOKS[cost].color} />
            </td>
            <td>{formatMs(now.costs[cost])}</td>
            <td class="faint">{formatMs(before ? before.costs[cost] : worst[index])}</td>
            {before && (
              <td>
                <Change now={now.costs[cost]} before={before.costs[cost]} />
              </td>
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Mutations({ mutations }: Pick<Recording, "mutations">): JSX.Element {
  return (
    <table class="mutations" aria-label="Nodes that change most">
      <thead>
        <tr>
          <th>Nodes that change most</th>
          <th>A second</th>
        </tr>
      </thead>
      <tbody>
        {mutations.map(({ node, perSecond }, rank) => (
          <tr key={rank}>
            <th scope="row" class="cut" title={node}>
              <code>{node}</code>
            </th>
            <td>{perSecond < 10 ? perSecond.toFixed(1) : formatCount(perSecond)}</td>
          </tr>
        ))}
        {mutations.length === 0 && (
          <tr>
            <td class="faint">The page is quiet.</td>
          </tr>
        )}
      </tbody>
    </table>
  );
}

/** `data` has at least one frame. */
export function FrameReport({ data, baseline }: { data: Recording; baseline?: Recording }): JSX.Element {
  const now = useMemo(() => summarizeFrames(data.frames), [data]);
  const before = useMemo(() => baseline && summarizeFrames(baseline.frames), [baseline]);
  return (
    <div class="scroll frame-report">
      <Headline now={now} before={before} />
      <FrameChart frames={data.frames} summary={now} />
      <div class="columns">
        <Stages data={data} now={now} before={before} />
        <div>
          <ul class="advice" aria-label="Advice">
            {advise(data, now).map(({ tone, finding, remedy }, rank) => (
              <li key={rank}>
                <span class={tone}>
                  <Icon name={tone === "good" ? "check" : "warning"} />
                </span>
                <p>
                  {finding} <span class="faint">{remedy}</span>
                </p>
              </li>
            ))}
          </ul>
          <Mutations mutations={data.mutations} />
        </div>
      </div>
    </div>
  );
}

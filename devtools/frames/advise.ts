import { PHASES, type Phase } from "../../engine/core/index.ts";
import type { FrameSummary } from "../../engine/vr/stats/index.ts";
import { countOf, formatCount, formatMs } from "../widgets/format.ts";
import { COST_LOOKS } from "./costs.ts";
import type { Recording } from "./recording.ts";

export interface Advice {
  tone: "good" | "warn";
  finding: string;
  remedy: string;
}

/** A share of the mean frame, or of the budget if that is longer: on a slow machine every stage takes a while. */
const COSTLY_PHASE = 0.12;
/** A share of the budget. */
const COSTLY_REST = 1.15;
/** A few refreshes are missed on any machine. */
const TOLERATED_DROPS = 0.03;
const LISTED_MESHES = 3;

const REMEDIES: Record<Phase, string> = {
  tracking: "It should cost next to nothing. Look for a page that keeps resizing the window.",
  styles: "Each edit to a sheet is rewritten for both eyes. Toggle a class or set a custom property instead.",
  mirror: "Change fewer nodes, edit them in place, or animate with CSS, which the eyes run by themselves.",
  media: "Each canvas and video is drawn again for both eyes. Make them smaller, or hide those not in use.",
  meshes: "Models are worked out again while they move or the page changes. Keep both still, or lower a budget.",
  gaze: "Finding the target waits for layout, and runs the page’s pointer handlers. Keep both light.",
};

function phaseAdvice(phase: Phase, ms: number, { mutations: [busiest] }: Recording): Advice {
  const culprit =
    phase === "mirror" && busiest ? ` ${busiest.node} changes ${formatCount(busiest.perSecond)} times a second.` : "";
  return {
    tone: "warn",
    finding: `${COST_LOOKS[phase].title}: ${formatMs(ms)} ms a frame.${culprit}`,
    remedy: REMEDIES[phase],
  };
}

/** What the figures say, the costliest thing first. */
export function advise(data: Recording, { costs, budgetMs, dropped, frames, engineMs }: FrameSummary): Advice[] {
  const isDropping = dropped > frames * TOLERATED_DROPS;
  const costlyMs = Math.max(budgetMs, engineMs + costs.rest) * COSTLY_PHASE;
  const advice = PHASES.filter((phase) => costs[phase] > costlyMs)
    .sort((a, b) => costs[b] - costs[a])
    .map((phase) => phaseAdvice(phase, costs[phase], data));
  const live = data.meshes
    .filter((mesh) => mesh.mode === "live" && mesh.leaves > 0)
    .sort((a, b) => b.leaves - a.leaves);
  for (const { name, leaves, reason } of live.slice(0, LISTED_MESHES)) {
    advice.push({
      tone: "warn",
      finding: `${name} is live, with ${countOf(leaves, "leaf", "leaves")} an eye. ${reason}`,
      remedy: "Every head turn pays for each live leaf. A projected mesh is one layer, however many it has.",
    });
  }
  if (isDropping && (advice.length === 0 || costs.rest > budgetMs * COSTLY_REST)) {
    advice.push({
      tone: "warn",
      finding: `Frames are dropped outside the engine: the rest of a frame takes ${formatMs(costs.rest)} ms.`,
      remedy: "That is the browser’s own drawing or the page’s scripts. The Performance panel tells which.",
    });
  }
  if (advice.length > 0) return advice;
  return [
    {
      tone: "good",
      finding: "Frames keep to the budget.",
      remedy: "Sweep the head to see whether they do while it turns.",
    },
  ];
}

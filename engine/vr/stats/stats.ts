import type { FrameLoop } from "../../core/frame-loop.ts";
import type { Problem, Problems } from "../../core/problems.ts";
import { type Undo, undoAll } from "../../core/undo.ts";
import type { Layout } from "../environment/environment.ts";
import type { ViewSession } from "../view/session.ts";
import { type FrameSummary, recentFrames, summarizeFrames } from "./frame-summary.ts";
import { Meter, type MutationRate } from "./meter.ts";
import { showReadout } from "./readout.ts";

/** The frame figures cover the last five seconds, and are zero while VR is off. */
export interface Stats extends FrameSummary {
  /** `null` while VR is off. */
  layout: Layout | null;
  /** In one eye. */
  elements: number;
  /** The polygon leaves among them. */
  leaves: number;
  /** The nodes that changed most in the last second, busiest first. */
  mutations: MutationRate[];
  problems: Problem[];
}

const meters = new WeakMap<FrameLoop, Meter>();

/** Measures every frame, and shows the figures in VR while `showStats` is on. */
export function measureFrames(session: ViewSession): Undo {
  const meter = new Meter();
  meters.set(session.loop, meter);
  let hide: Undo | undefined;
  const followOption = (): void => {
    hide?.();
    hide = session.config.showStats ? showReadout(session, meter) : undefined;
  };
  followOption();
  return undoAll(meter.start(session), session.configChanged.on(followOption), () => hide?.());
}

function countInEye(session: ViewSession | null, selector: string): number {
  let count = 0;
  for (const root of session?.mirror.roots ?? [])
    count += session?.mirror.copiesOf(root)[0]?.querySelectorAll(selector).length ?? 0;
  return count;
}

export function readStats({ session, problems }: { session: ViewSession | null; problems: Problems }): Stats {
  const meter = session && meters.get(session.loop);
  return {
    layout: session?.layout ?? null,
    ...summarizeFrames(recentFrames(meter?.frames ?? [])),
    elements: countInEye(session, "*"),
    leaves: countInEye(session, "[data-vr-leaf]:not([data-vr-spare], [data-vr-shadow] *)"),
    mutations: meter?.mutations ?? [],
    problems: problems.list(),
  };
}

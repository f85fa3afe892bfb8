import type { Engine } from "../engine.ts";
import type { Problem } from "../problems.ts";
import type { FrameLoop } from "../session/frame-loop.ts";
import type { Layout, Session } from "../session/session.ts";
import { type Undo, undoAll } from "../undo.ts";
import { showStatsDisplay } from "./display.ts";
import { type FrameSummary, recentFrames, summariseFrames } from "./frame-summary.ts";
import { Meter, type MutationRate } from "./meter.ts";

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
export function measureFrames(session: Session): Undo {
  const meter = new Meter();
  meters.set(session.loop, meter);
  let hide: Undo | undefined;
  const followOption = (): void => {
    hide?.();
    hide = session.config.showStats ? showStatsDisplay(session, meter) : undefined;
  };
  followOption();
  return undoAll(meter.start(session), session.configChanged.on(followOption), () => hide?.());
}

function countInEye(session: Session | null, selector: string): number {
  let count = 0;
  for (const root of session?.mirror.roots ?? [])
    count += session?.mirror.copiesOf(root)[0]?.querySelectorAll(selector).length ?? 0;
  return count;
}

export function readStats({ session, problems }: Engine): Stats {
  const meter = session && meters.get(session.loop);
  return {
    layout: session?.layout ?? null,
    ...summariseFrames(recentFrames(meter?.frames ?? [])),
    elements: countInEye(session, "*"),
    leaves: countInEye(session, "[data-vr-leaf]:not([data-vr-spare], [data-vr-shadow] *)"),
    mutations: meter?.mutations ?? [],
    problems: problems.list(),
  };
}

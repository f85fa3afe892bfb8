import type { Engine } from "../engine.ts";
import type { Problem } from "../problems.ts";
import type { Layout } from "../session/session.ts";

export interface Stats {
  /** `null` while VR is off. */
  layout: Layout | null;
  problems: Problem[];
}

export function readStats(engine: Engine): Stats {
  return { layout: engine.session?.layout ?? null, problems: engine.problems.list() };
}

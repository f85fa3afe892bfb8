import type { Refusals } from "../../../mesh/pipeline/plan.ts";

/** The strategies that this browser cannot draw. */
export function unsupportedStrategies(): Refusals {
  const refusals: Refusals = {};
  // A border triangle would work everywhere, but the pointer would hit all of its box.
  if (!CSS.supports("corner-shape", "bevel")) refusals.triangle = "This browser has no corner-shape.";
  if (!CSS.supports("clip-path", "polygon(0 0)")) refusals.clipped = "This browser has no clip-path.";
  return refusals;
}

import type { Undo } from "../../core/undo.ts";

/**
 * Adds to a copy's style by an additive animation. That leaves the page's own value in force, however the page sets or
 * changes it, and touches no attribute that a selector could see.
 */
export function addToStyle(copy: Element, values: Keyframe): Undo {
  const animation = copy.animate([values, values], { fill: "both", composite: "add" });
  animation.persist();
  return () => animation.cancel();
}

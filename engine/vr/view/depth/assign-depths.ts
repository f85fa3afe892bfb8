// Depth from paint order. It knows nothing of the DOM.
import type { LiftReason } from "../stage/lifts.ts";

export interface Layer {
  reason: LiftReason | "ground";
  box: { left: number; top: number; right: number; bottom: number };
  /** The nearest layer that holds this one, and carries it along. */
  parent?: Layer;
  /** What the author asked for, in degrees in front of the parent. */
  authored?: number;
  /** It stays in front of what an author has lifted above or below it, so its depth holds as that scrolls beneath. */
  isPinned?: boolean;
  /** It hides what is beneath it, and cannot be moved, so that is not moved either. */
  isOpaqueGround?: boolean;
  isGazed?: boolean;
  /** The result: disparity beyond the panel's. */
  degrees: number;
}

/** In a Cardboard, 0.25° is about a px of the screen. */
const DEGREES: Record<Layer["reason"], number> = {
  ground: 0,
  cover: 0,
  gaze: 0,
  author: 0,
  card: 0.18,
  bar: 0.36,
  popup: 0.62,
  dialog: 0.62,
};
/** What a gaze adds, and what a popup or a dialog keeps between itself and what it covers. */
const STEP_DEGREES = 0.18;
/** Beyond about this, people cannot fuse a thing and the page behind it at once. */
const MAX_DEGREES = 1;

function overlap({ box: a, isPinned }: Layer, { box: b, reason }: Layer): boolean {
  const meets = (from: number, to: number): boolean => to - from > 1;
  const across = meets(Math.max(a.left, b.left), Math.min(a.right, b.right));
  return across && ((isPinned && reason === "author") || meets(Math.max(a.top, b.top), Math.min(a.bottom, b.bottom)));
}

function holds(outer: Layer, inner: Layer | undefined): boolean {
  return inner !== undefined && (inner.parent === outer || holds(outer, inner.parent));
}

/** `layers` are in paint order, from the back. `strength` is the `depth` option. */
export function assignDepths(layers: Layer[], strength: number): void {
  const lifted: Layer[] = [];
  for (const [index, layer] of layers.entries()) {
    const { reason, parent, authored } = layer;
    const carried = parent?.degrees ?? 0;
    const covered = Math.max(
      0,
      ...lifted.filter((other) => overlap(layer, other) && !holds(other, layer)).map(({ degrees }) => degrees),
    );
    const step = STEP_DEGREES * strength;
    const floats = (reason === "popup" || reason === "dialog") && authored === undefined;
    // A menu in a dialog stands before it, but the boxes that a single popup is built of stay together.
    const base = floats && parent?.reason !== reason ? Math.max(carried, covered) + step : Math.max(carried, covered);
    let degrees = Math.max(base, authored === undefined ? DEGREES[reason] * strength : carried + authored * strength);
    if (layer.isGazed && authored === undefined && !floats && reason !== "bar") degrees += step;
    const isHidden = layers.some(
      (over, at) =>
        at > index && over.isOpaqueGround && overlap(over, layer) && !holds(layer, over) && !holds(over, layer),
    );
    layer.degrees = reason === "ground" || isHidden ? carried : Math.min(MAX_DEGREES, degrees);
    if (layer.degrees > carried) lifted.push(layer);
  }
}

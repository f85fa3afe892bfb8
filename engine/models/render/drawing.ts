import type { Measurement } from "./eye-projection.ts";
import type { Composition, DrawList, PlannedEye, SceneView } from "./scene-view.ts";

/** Styling, laying out and painting a leaf takes about a tenth of a millisecond, after the script has ended. */
const LEAVES_PER_FRAME = 400;
/** A growing picture begins with so many, and then adds what this device can write in so long. */
const FIRST_LEAVES = 120;
const SCRIPT_MS = 10;

/** A step that yields `true` has done all that one frame should. */
export type Drawing = Generator<true | undefined, void>;

export interface DrawTarget {
  view: SceneView;
  measurement: Measurement;
  planned?: PlannedEye;
}

/** The nearest `share` of a picture's leaves. */
function frontOf(composition: Composition, share: number): Composition {
  return { ...composition, leaves: composition.leaves.map((own) => own.slice(Math.floor(own.length * (1 - share)))) };
}

/** Draws one frame of a scene in all its views, in steps that keep each task short. */
export function* drawing(list: DrawList, targets: DrawTarget[]): Drawing {
  const compositions: Composition[] = [];
  for (const { view, measurement, planned } of targets)
    compositions.push(yield* view.compose(list, measurement, planned));
  // A first picture replaces nothing, so it can grow in every view at once.
  if (targets.every(({ view }) => view.leafCount === 0)) {
    const total = compositions.flatMap(({ leaves }) => leaves).reduce((sum, own) => sum + own.length, 0);
    for (let done = FIRST_LEAVES, step = done; done < total && !list.isMoving; done += step) {
      const start = performance.now();
      for (const [index, { view }] of targets.entries()) view.draw(frontOf(compositions[index], done / total));
      const affordable = Math.ceil((step * SCRIPT_MS) / (performance.now() - start));
      step = Math.max(FIRST_LEAVES / 2, Math.min(LEAVES_PER_FRAME, affordable));
      yield true;
    }
  }
  let written = 0;
  for (const [index, { view }] of targets.entries()) {
    if (!list.isMoving && written > LEAVES_PER_FRAME) yield true;
    written = view.draw(compositions[index]);
  }
}

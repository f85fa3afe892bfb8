import type { Measurement } from "./eye-projection.ts";
import type { Composition, DrawList, PlannedEye, SceneView } from "./scene-view.ts";

/** Styling, laying out and painting a leaf takes about a tenth of a millisecond, after the script has ended. */
const LEAVES_PER_FRAME = 400;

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
export function* drawing(list: DrawList, targets: DrawTarget[], slides = false): Drawing {
  const compositions: Composition[] = [];
  for (const { view, measurement, planned } of targets)
    compositions.push(yield* view.compose(list, measurement, planned));
  // A first picture replaces nothing, so it can grow in every view at once.
  if (targets.every(({ view }) => view.leafCount === 0)) {
    const total = compositions.flatMap(({ leaves }) => leaves).reduce((sum, own) => sum + own.length, 0);
    const frames = list.isMoving ? 1 : Math.ceil(total / LEAVES_PER_FRAME);
    for (let done = 1; done < frames; done++) {
      for (const [index, { view }] of targets.entries()) view.draw(frontOf(compositions[index], done / frames));
      yield true;
    }
  }
  let written = 0;
  for (const [index, { view }] of targets.entries()) {
    // Sliding leaves show the same instant in both eyes, whichever view plan they are from.
    if (list.isMoving ? slides && index > 0 : written > LEAVES_PER_FRAME) yield true;
    written = view.draw(compositions[index]);
  }
}

import type { Look } from "./sight.ts";
import type { Frame, Picture, View } from "./view.ts";

/** Styling, laying out and painting a leaf takes about a tenth of a millisecond, after the script has ended. */
const LEAVES_PER_FRAME = 400;

/** A step that yields `true` has done all that one frame should. */
export type Drawing = Generator<true | undefined, void>;

/** The nearest `share` of a picture's leaves. */
function frontOf(picture: Picture, share: number): Picture {
  return { ...picture, leaves: picture.leaves.map((own) => own.slice(Math.floor(own.length * (1 - share)))) };
}

/** Draws one frame of a scene in all its views, in steps that keep each task short. */
export function* drawing(frame: Frame, targets: { view: View; look: Look }[]): Drawing {
  const pictures: Picture[] = [];
  for (const { view, look } of targets) pictures.push(yield* view.compose(frame, look));
  // A first picture replaces nothing, so it can grow in every view at once.
  if (targets.every(({ view }) => view.leafCount === 0)) {
    const total = pictures.flatMap(({ leaves }) => leaves).reduce((sum, own) => sum + own.length, 0);
    const frames = frame.isMoving ? 1 : Math.ceil(total / LEAVES_PER_FRAME);
    for (let done = 1; done < frames; done++) {
      for (const [index, { view }] of targets.entries()) view.draw(frontOf(pictures[index], done / frames));
      yield true;
    }
  }
  let written = 0;
  for (const [index, { view }] of targets.entries()) {
    if (written > LEAVES_PER_FRAME) yield true;
    written = view.draw(pictures[index]);
  }
}

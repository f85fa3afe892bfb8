import type { Root } from "../../../core/index.ts";
import { rotate } from "../../../math/index.ts";
import type { Engine } from "../../../runtime/index.ts";
import type { Session } from "../../../vr/session/index.ts";
import { type Eye, worldToPage } from "../../../vr/view/index.ts";

function descend({ host }: Engine, root: Root, x: number, y: number): Element | null {
  let element = root.elementFromPoint(x, y);
  for (let outer: Element | null = null; element && element !== outer; ) {
    outer = element;
    element = host.shadowRootOf(outer)?.elementFromPoint(x, y) ?? outer;
  }
  return element;
}

/** From a point of an eye's box to the viewport of its document. */
function unproject({ stage, head }: Session, eye: Eye, x: number, y: number): number[] | null {
  if (stage.sceneRoot) return [x, y];
  const { centerX, centerY, focalLength } = eye.view;
  const ray = rotate(head.orientation, [x - centerX, y - centerY, -focalLength]);
  const from = stage.eyePosition(eye);
  const length = (-stage.panel.distance - from[2]) / ray[2];
  if (!(length > 0)) return null;
  return worldToPage(stage.panel, [from[0] + ray[0] * length, from[1] + ray[1] * length, -stage.panel.distance]);
}

/** What the user sees at a point of the window: in the eye that is drawn there, or on the flat page. */
export function elementAt(engine: Engine, clientX: number, clientY: number): Element | null {
  const { session } = engine;
  if (!session) return descend(engine, document, clientX, clientY);
  for (const eye of session.stage.eyes) {
    const box = eye.element.getBoundingClientRect();
    if (clientX < box.left || clientX >= box.right) continue;
    // The half-width projection squeezes an eye along x alone.
    const x = ((clientX - box.left) * eye.view.width) / box.width;
    const point = unproject(session, eye, x, ((clientY - box.top) * eye.view.height) / box.height);
    return point && descend(engine, eye.document, point[0], point[1]);
  }
  return null;
}

import { createHtml } from "../dom/nodes.ts";
import { messageOf } from "../problems.ts";
import type { Session } from "../session/session.ts";
import { type Undo, undoAll } from "../undo.ts";
import { nudged } from "./options.ts";
import { testPattern } from "./test-pattern.ts";

/** Moves the two pictures apart by `mm` (together, if negative), and remembers it. */
export function nudgeLenses(session: Session, mm: number): void {
  const change = { lensNudge: nudged(session.config.lensNudge, mm) };
  session.configure(change);
  session.host.saveSettings(change).catch((error: unknown) => {
    const advice = "The lens spacing holds until VR ends.";
    session.problems.report({ code: "settings-not-saved", place: "lensNudge", cause: messageOf(error), advice });
  });
}

/** Lays the test pattern over the view, fixed to the lenses. Gaze works through it. */
export function showTestPattern({ stage }: Session): Undo {
  const layers = stage.eyes.map((eye) => eye.element.appendChild(createHtml(document, "div", "vr__test-pattern")));
  const draw = (): void => {
    stage.eyes.forEach(({ view, side }, index) => {
      layers[index].style.cssText =
        `position:absolute;inset:0;pointer-events:none;background:${testPattern(view, side)}`;
    });
  };
  draw();
  return undoAll(stage.resized.on(draw), ...layers.map((layer) => () => layer.remove()));
}

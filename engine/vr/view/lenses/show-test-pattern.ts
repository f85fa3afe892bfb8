import { createHtml } from "../../../core/dom/nodes.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import { testPattern } from "../../optics/test-pattern.ts";
import type { ViewSession } from "../session.ts";

/** Lays the test pattern over the view, fixed to the lenses. Gaze works through it. */
export function showTestPattern({ stage }: ViewSession): Undo {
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

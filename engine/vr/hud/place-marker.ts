import { createHtml } from "../../core/dom/nodes.ts";
import { type Undo, undoAll } from "../../core/undo.ts";
import type { HudSession } from "./session.ts";

/** In page px. */
const GAP_PX = 8;
const SHORTEST_PX = 28;

/** A thin marker beside a panel of its own shape, which shows how far down the page it is. */
export function showPlace({ stage, scroll }: HudSession): Undo {
  if (stage.sceneRoot) return () => {};
  const markers = stage.eyes.map(() => createHtml(document, "div", "vr__place"));
  let shown = "";
  const update = (): void => {
    const { scrollTop = 0, scrollHeight = 0 } = (stage.hasOwnShape && stage.documents[0].scrollingElement) || {};
    const { width, height, distance, scale } = stage.panel;
    const length = Math.round(Math.max(SHORTEST_PX, (height * height) / scrollHeight));
    const top = Math.round(((height - length) * scrollTop) / (scrollHeight - height));
    const transform =
      scrollHeight > height
        ? `translateZ(${-distance}px) scale(${scale}) translate(${width / 2 + GAP_PX}px, ${top - height / 2}px)`
        : "";
    if (shown === transform + length) return;
    shown = transform + length;
    stage.eyes.forEach(({ camera }, eye) => {
      Object.assign(markers[eye].style, { transform, height: `${length}px` });
      if (!transform) markers[eye].remove();
      else if (!markers[eye].isConnected) camera.append(markers[eye]);
    });
  };
  return undoAll(scroll.moved.on(update), stage.resized.on(update), ...markers.map((marker) => () => marker.remove()));
}

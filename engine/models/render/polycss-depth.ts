import { styleOf } from "../../core/dom/nodes.ts";
import { type Undo, undoAll } from "../../core/undo.ts";
import type { Session } from "../../vr/session/session.ts";
import { POLYCSS_SCENE, POLYCSS_UNIT_PX, readPolycssCamera } from "../scene/polycss-drawing.ts";

/**
 * Gives depth to what a page's own PolyCSS draws, where that is mirrored. Its orthographic camera is a perspective
 * too far away for a moved origin to show, so each eye's copy is turned a little about the vertical.
 */
export function givePolycssDepth({ mirror, stage, layout }: Session): Undo {
  if (stage.eyes.length < 2) return () => {};
  return mirror.watch(POLYCSS_SCENE, (live, copies) => {
    let [turn, animations]: [number, Animation[]] = [0, []];
    const cancel = (): void => {
      for (const animation of animations) animation.cancel();
    };
    const follow = (): void => {
      // Its depths are not scaled by the zoom, as its widths are.
      const depthScale = (readPolycssCamera(live)?.zoom ?? POLYCSS_UNIT_PX) / POLYCSS_UNIT_PX;
      const perspective = Number.parseFloat(styleOf(live.parentElement ?? live).perspective) || Infinity;
      const { distance, scale } = stage.panel;
      const byOrigin = layout === "panel" ? 1 / (perspective * scale) : 0;
      const wanted = stage.eyes[1].offset * Math.max(0, depthScale / distance - byOrigin);
      if (Math.abs(wanted - turn) <= turn * 0.05) return;
      cancel();
      turn = wanted;
      animations = copies.map((copy, eye) => {
        const rotate = `y ${eye === 0 ? turn : -turn}rad`;
        return copy.animate({ rotate: [rotate, rotate] }, { fill: "both" });
      });
    };
    follow();
    return undoAll(
      cancel,
      stage.resized.on(follow),
      mirror.attributeChanged.on((changed) => changed === live && follow()),
    );
  });
}

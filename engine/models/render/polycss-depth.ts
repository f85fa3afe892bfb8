import { styleOf } from "../../core/dom/nodes.ts";
import { type Undo, undoAll } from "../../core/undo.ts";
import type { Session } from "../../vr/session/session.ts";
import { POLYCSS_SCENE, POLYCSS_UNIT_PX, readPolycssCamera } from "../scene/polycss-drawing.ts";

/** A perspective this far away looks like none, but has an origin to move. */
const FAR_PX = 1_000_000;

/**
 * Gives depth to what a page's own PolyCSS draws, where that is mirrored. The panel moves each eye's perspective origin
 * by the eye's own offset, which shows nothing of a perspective that is very far away, so here it is moved further.
 */
export function givePolycssDepth({ mirror, stage, layout }: Session): Undo {
  if (stage.eyes.length < 2) return () => {};
  return mirror.watch(POLYCSS_SCENE, (live, copies) => {
    let [shift, animations]: [number, Animation[]] = [0, []];
    const cancel = (): void => {
      for (const animation of animations) animation.cancel();
    };
    const follow = (): void => {
      // Its depths are not scaled by the zoom, as its widths are.
      const depthScale = (readPolycssCamera(live)?.zoom ?? POLYCSS_UNIT_PX) / POLYCSS_UNIT_PX;
      const own = Number.parseFloat(styleOf(live.parentElement ?? live).perspective);
      // A perspective would make any other parent a containing block, and so move things.
      if (!own && !live.parentElement?.matches(".polycss-camera")) return;
      const { distance, scale } = stage.panel;
      const byPanel = layout === "panel" ? 1 / scale : 0;
      const wanted = stage.eyes[1].offset * Math.max(0, ((own || FAR_PX) * depthScale) / distance - byPanel);
      if (Math.abs(wanted - shift) <= shift * 0.05) return;
      cancel();
      shift = wanted;
      animations = copies.flatMap(({ parentElement: camera }, eye) => {
        const hold = (keyframe: Keyframe, composite: CompositeOperation) =>
          camera?.animate([keyframe, keyframe], { fill: "both", composite }) ?? [];
        const moved = hold({ perspectiveOrigin: `${eye === 0 ? -shift : shift}px 0` }, "add");
        return [moved, own ? [] : hold({ perspective: `${FAR_PX}px` }, "replace")].flat();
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

import type { Undo } from "../../core/undo.ts";
import { transformPoint } from "../../math/matrix.ts";
import type { Session } from "../../vr/session/session.ts";
import { announceVisit, onAsked } from "../controls/viewpoint.ts";
import { matrixBetween } from "./eye-projection.ts";
import { fade } from "./fade.ts";
import { fadeEyes, moveHead } from "./stereo.ts";

/** Viewpoints outside any `<poly-scene>`, which CSS places like any other element. */
export const LOOSE_VIEWPOINTS = "poly-viewpoint:not(poly-scene *)";

/** In the scene layout the head goes to the element's middle. On a page, the page scrolls to it. */
export function watchLooseViewpoint(viewpoint: Element, where: () => Session | "flat" | null): Undo {
  return onAsked(viewpoint, () => {
    const session = where();
    if (!session) return;
    const go = (): void => {
      const camera = session !== "flat" && session.stage.eyes[0].sceneCamera;
      const [copy] = camera ? session.mirror.copiesOf(viewpoint as HTMLElement) : [];
      if (camera && copy)
        moveHead(
          session,
          transformPoint(matrixBetween(copy, camera), [copy.offsetWidth / 2, copy.offsetHeight / 2, 0]),
        );
      else viewpoint.scrollIntoView({ block: "center", inline: "center", behavior: "instant" });
      announceVisit(viewpoint);
    };
    if (session === "flat") fade([viewpoint.ownerDocument.documentElement], go);
    else fadeEyes(session, go);
  });
}

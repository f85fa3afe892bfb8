import type { Undo } from "../../core/undo.ts";
import { hasStandIn } from "../mirror/media/frames.ts";
import type { Hud } from "./hud.ts";
import { withChunk } from "./with-chunk.ts";

/** A click on a stand-in asks what to do. The page hears no click, as it would hear none inside the frame. */
export function serveStandIns(hud: Hud): Undo {
  const { gaze, mirror } = hud.session;
  return gaze.addRegion((copy) => {
    const frame = mirror.liveOf(copy);
    if (!frame || !hasStandIn(frame)) return null;
    const activate = (): void => withChunk(hud, "widgets", ({ offerWayThrough }) => offerWayThrough(hud, frame));
    return { copies: [...mirror.copiesOf(frame)], clickable: true, activate };
  });
}

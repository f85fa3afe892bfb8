import { type Undo, undoAll } from "../../core/undo.ts";
import { hasStandIn } from "../mirror/media/frames.ts";
import { watchNearFrames } from "../mirror/media/near-frames.ts";
import type { Hud } from "./hud.ts";
import { withChunk } from "./with-chunk.ts";

/** A click on a stand-in asks what to do. The page hears no click, as it would hear none inside the frame. */
export function serveStandIns(hud: Hud): Undo {
  const { gaze, mirror, host } = hud.session;
  const removeRegion = gaze.addRegion((copy) => {
    const frame = mirror.liveOf(copy);
    if (!frame || !hasStandIn(frame)) return null;
    const activate = (): void => withChunk(hud, "widgets", ({ offerWayThrough }) => offerWayThrough(hud, frame));
    return { copies: [...mirror.copiesOf(frame)], clickable: true, activate };
  });
  const { mirrorFrame } = host;
  if (!mirrorFrame) return removeRegion;
  const placeOf = (frame: Element): Element | undefined => (hasStandIn(frame) ? mirror.copiesOf(frame)[0] : undefined);
  return undoAll(
    removeRegion,
    watchNearFrames(hud.session, placeOf, (frame) => mirrorFrame(hud, frame)),
  );
}

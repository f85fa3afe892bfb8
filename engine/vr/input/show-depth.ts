import { type Undo, undoAll } from "../../core/undo.ts";
import { PageDepth } from "../view/depth/page-depth.ts";
import type { InputSession } from "./session.ts";

/** Gives the panel its depth, and lifts what the gaze is on. */
export function showDepth(session: InputSession): Undo {
  const { layout, stage, gaze, mirror } = session;
  if (layout !== "panel" || stage.eyes.length < 2) return () => {};
  const depth = new PageDepth(session);
  const follow = (): void => {
    const target = gaze.target?.live ? gaze.target : undefined;
    depth.gazeAt(target?.element, target?.clickable ? mirror.copiesOf(target.clickable)[0] : undefined);
  };
  return undoAll(depth.start(), gaze.changed.on(follow));
}

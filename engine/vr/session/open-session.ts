import { FrameLoop } from "../../core/frame-loop.ts";
import type { Cleanup } from "../../core/undo.ts";
import type { Layout } from "../environment/environment.ts";
import { Gaze } from "../input/gaze/gaze.ts";
import { Styles } from "../mirror/styles/styles.ts";
import { Mirror } from "../mirror/tree/mirror.ts";
import { COVER_NAME } from "../navigation/cover.ts";
import { FarBlocks } from "../view/layout/far-blocks.ts";
import { ScrollSync } from "../view/layout/scroll-sync.ts";
import { paintEmptyEyesFirst } from "../view/stage/paint-culling.ts";
import { Stage } from "../view/stage/stage.ts";
import { findSceneRoot } from "./choose-layout.ts";
import { features } from "./features.ts";
import type { Session, SessionEnvironment } from "./session.ts";

/** Two more copies of a larger page would freeze the tab for minutes, and may exhaust a phone's memory. */
const MAX_ELEMENTS = 300_000;

function checkPageSize(): void {
  const count = document.getElementsByTagName("*").length;
  if (count <= MAX_ELEMENTS) return;
  throw new Error(
    `The page has ${count.toLocaleString("en")} elements; the limit is ${MAX_ELEMENTS.toLocaleString("en")}.`,
  );
}

/** Everything is registered with `cleanup` as it is made, so a failure or a stop at any point undoes it all. */
export async function openSession(env: SessionEnvironment, layout: Layout, cleanup: Cleanup): Promise<Session | null> {
  checkPageSize();
  const sceneRoot = layout === "scene" ? findSceneRoot(env.config) : null;
  const loop = new FrameLoop(env.problems);
  const stage = new Stage(env, sceneRoot);
  cleanup.add(stage.mount());
  // A frame that is removed while it opens never loads.
  const stopped = new Promise((resolve) => cleanup.add(() => resolve(null)));
  await Promise.race([stage.openEyes(), stopped]);
  if (cleanup.done) return null;

  const mirror = new Mirror(env.host, (live, copies) => (live === sceneRoot ? stage.wrapScene(copies) : copies));
  const styles = new Styles(env, mirror, sceneRoot);
  const farBlocks = new FarBlocks(env, stage, mirror, styles);
  const scroll = new ScrollSync(stage, mirror, farBlocks);
  const gaze = new Gaze(env, stage, mirror);
  const session: Session = { ...env, layout, loop, stage, mirror, styles, farBlocks, scroll, gaze };
  cleanup.add(mirror.start(loop), mirror.ignore(stage.host), styles.start(loop), farBlocks.start());
  for (const cover of document.querySelectorAll(`:root > ${COVER_NAME}`)) mirror.ignore(cover);
  for (const feature of features) cleanup.add(feature(session));
  cleanup.add(stage.start(loop), scroll.start(loop, styles), gaze.start(loop));
  if (!sceneRoot) await Promise.race([paintEmptyEyesFirst(cleanup), stopped]);
  if (cleanup.done) return null;
  cleanup.add(mirror.addDocument(document, stage.documents));
  cleanup.add(loop.start());
  await styles.settled();
  return cleanup.done ? null : session;
}

import { FrameLoop } from "../../../core/frame-loop.ts";
import { Problems } from "../../../core/problems.ts";
import { Cleanup, type Undo, undoAll } from "../../../core/undo.ts";
import type { DocumentAccess } from "../../environment/platform.ts";
import { LivePointer } from "../../input/pointer/live-pointer.ts";
import { mirrorCanvases } from "../../mirror/media/canvases.ts";
import { watchNearFrames } from "../../mirror/media/near-frames.ts";
import { mirrorVideos } from "../../mirror/media/videos.ts";
import type { CopySession } from "../../mirror/session.ts";
import { mirrorCustomElements } from "../../mirror/state/custom-elements.ts";
import { mirrorFocus } from "../../mirror/state/focus.ts";
import { mirrorForms } from "../../mirror/state/forms.ts";
import { mirrorPartStates } from "../../mirror/state/part-states.ts";
import { mirrorPolledStates } from "../../mirror/state/polled-states.ts";
import { mirrorTopLayer } from "../../mirror/state/top-layer.ts";
import { Styles } from "../../mirror/styles/styles.ts";
import { Mirror } from "../../mirror/tree/mirror.ts";
import { type Connect, keepLinked } from "../link/keep-linked.ts";
import { dispatch, type Line } from "../link/messages.ts";
import { INPUTS } from "../link/protocol.ts";
import { Outbox } from "./outbox.ts";
import { Resources } from "./resources.ts";
import { sendAnimations } from "./send-animations.ts";
import { sendPictures } from "./send-pictures.ts";
import { sendScrolling } from "./send-scrolling.ts";
import { sendSheets } from "./send-sheets.ts";
import { sendState } from "./send-state.ts";
import { sendTree } from "./send-tree.ts";
import { takeKeys } from "./take-keys.ts";
import { takePointer } from "./take-pointer.ts";

/** A frame outside the live viewport gets no animation frames, though it may be on the panel. So this uses a timer. */
const STEP_MS = 40;
const FEATURES = [
  mirrorCustomElements,
  mirrorForms,
  mirrorPolledStates,
  mirrorFocus,
  mirrorPartStates,
  mirrorCanvases,
  mirrorVideos,
];

export interface FrameHost extends DocumentAccess {
  /** For the frames inside this one. */
  connect: Connect;
}

/** Each frame inside this one has a source of its own, whatever its origin. */
function linkInnerFrames(session: CopySession, out: Outbox, connect: Connect): Undo {
  const link = (frame: HTMLIFrameElement): Undo => {
    const id = out.idOfLive(frame);
    const showStandIn = (): void => out.add("frame", id, null);
    showStandIn();
    return keepLinked(frame, connect, (_, key) => {
      out.add("frame", id, key);
      return showStandIn;
    });
  };
  return watchNearFrames(session, (frame) => (out.idOfLive(frame) ? frame : undefined), link);
}

/**
 * Runs inside a frame from another origin. The mirror copies it into a document without a window, which loads and shows
 * nothing, and that copy is sent down the line.
 */
export function serveFrame(host: FrameHost, line: Line): Undo {
  const cleanup = new Cleanup();
  const problems = new Problems();
  const loop = new FrameLoop(problems);
  const mirror = new Mirror(host, (_, copies) => copies);
  const styles = new Styles({ host, problems, config: { css: "" } }, mirror, null);
  const session: CopySession = { host, problems, loop, mirror, styles };
  const copy = document.implementation.createHTMLDocument();
  copy.replaceChildren();

  const out = new Outbox(mirror, copy);
  const resources = new Resources(session, out);
  const pointer = new LivePointer(mirror);
  const withheld = new WeakSet<Element>();
  const takers = [
    sendScrolling(session, out),
    takePointer(session, out, pointer, withheld),
    takeKeys(session, out, pointer),
  ];
  const senders = [
    sendTree(copy, out, resources),
    sendSheets(session, out, resources),
    resources,
    sendState(session, out),
    sendAnimations(session, out),
    sendPictures(session, out, withheld),
    ...takers,
  ];
  cleanup.add(
    mirror.start(loop),
    styles.start(loop),
    ...FEATURES.map((feature) => feature(session)),
    mirrorTopLayer({ ...session, stage: { raise() {} } }),
    linkInnerFrames(session, out, host.connect),
    ...senders.map(({ stop }) => stop),
  );
  out.add("open", document.compatMode === "BackCompat");
  cleanup.add(mirror.addDocument(document, [copy]));

  const root = document.documentElement;
  const step = (): void => {
    // `document.open` drops every listener and may change the mode, so the owner must call again.
    if (document.documentElement !== root) line.cleanup.run();
    if (cleanup.done) return;
    loop.run(performance.now());
    for (const sender of senders) sender.send();
    const updates = out.take();
    if (updates.length > 0) line.send(updates);
  };
  const onInput = (message: unknown): void => {
    for (const { inputs } of takers) dispatch(INPUTS, inputs, message);
    step();
  };
  void styles.settled().then(() => {
    const timer = setInterval(step, STEP_MS);
    cleanup.add(undoAll(() => clearInterval(timer), line.received.on(onInput)));
    step();
  });
  return cleanup.run;
}

import { createHtml } from "../../../core/dom/nodes.ts";
import type { Undo } from "../../../core/undo.ts";
import { dispatch, type Handlers, type Line } from "../link/messages.ts";
import { COMMANDS, type Report } from "../link/protocol.ts";
import { CopyGaze } from "./copy-gaze.ts";
import { CopyScrolling } from "./copy-scrolling.ts";
import { type CopyHost, createCopyHost, FrameCopy } from "./frame-copy.ts";

const STEP_MS = 30;

/** The left eye's copy also answers for the frame: it takes the owner's commands, and reports back. */
function answerOwner(host: CopyHost, root: FrameCopy, line: Line): void {
  const report = (...message: Report): void => line.send(message);
  const gaze = new CopyGaze(host, root, report);
  const scrolling = new CopyScrolling(host, root);
  let timer: ReturnType<typeof setInterval> | undefined;
  let scroller = "null";
  /** Keys go only where the user last pressed. */
  let pressed: FrameCopy | null = null;
  let isShown = false;

  const followScroller = (): void => {
    const now = scrolling.follow(gaze.hit);
    if (JSON.stringify(now) !== scroller) report("scroller", now);
    scroller = JSON.stringify(now);
  };
  const leave = (): void => {
    clearInterval(timer);
    timer = undefined;
    gaze.moveTo(null, true);
  };
  const commands: Handlers<typeof COMMANDS> = {
    point(x, y, isReal) {
      timer ??= setInterval(() => gaze.step(), STEP_MS);
      gaze.moveTo({ x, y }, isReal);
      followScroller();
    },
    leave,
    press(x, y) {
      pressed = gaze.press({ x, y }) ?? pressed;
    },
    scroll: (x, y) => scrolling.scrollBy(x, y),
    type: (text) => pressed?.send("type", text),
    key: (key) => pressed?.send("key", key),
    "stop-typing": () => pressed?.send("stop-typing"),
  };
  line.cleanup.add(
    () => clearInterval(timer),
    line.received.on((message) => dispatch(COMMANDS, commands, message)),
    host.news.on((copy, news) => (copy === pressed || news[0] === "real-key") && report(...news)),
    host.changed.on(() => {
      if (!isShown) report("shown");
      isShown = true;
      followScroller();
    }),
  );
}

/** Fills this page, which is the extension's own, with one eye's copy of a frame. */
export function showCopy(join: CopyHost["join"], key: string, isLeft: boolean, hasScrollbars: boolean): Undo {
  const host = createCopyHost(join);
  const frame = createHtml(document, "iframe");
  if (!hasScrollbars) frame.setAttribute("scrolling", "no");
  document.body.append(frame);
  const line = join(key);
  const root = new FrameCopy(host, frame, line);
  if (isLeft) answerOwner(host, root, line);
  line.cleanup.add(() => frame.remove());
  return root.close;
}

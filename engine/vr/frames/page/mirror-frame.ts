import { isFirefox } from "../../../core/dom/browser.ts";
import { isBehindXray } from "../../../core/dom/sheets.ts";
import { Cleanup, type Undo, undoAll } from "../../../core/undo.ts";
import type { Hud } from "../../hud/hud.ts";
import { type Connect, keepLinked } from "../link/keep-linked.ts";
import { dispatch, type Line } from "../link/messages.ts";
import { REPORTS } from "../link/protocol.ts";
import { openCopyWindows } from "./copy-windows.ts";
import { FrameControl } from "./frame-control.ts";

export interface PageHost {
  connect: Connect;
  /** The address of a page that shows one eye's copy. */
  copyUrl(key: string, eye: number, hasScrollbars: boolean): string;
}

function showFrame(hud: Hud, host: PageHost, live: Element, standIns: HTMLElement[], line: Line, key: string): Undo {
  const cleanup = new Cleanup();
  const hasScrollbars = live.getAttribute("scrolling") !== "no";
  const windows = openCopyWindows(standIns, (eye) => host.copyUrl(key, eye, hasScrollbars));
  const stopWaiting = line.received.on((message) => dispatch(REPORTS, { shown }, message));
  function shown(): void {
    stopWaiting();
    windows.show();
    cleanup.add(new FrameControl(hud, live, line).start());
  }
  cleanup.add(windows.close, stopWaiting);
  return cleanup.run;
}

/** Shows a frame from another origin over its stand-in, for as long as that can be done safely and correctly. */
export function mirrorFrame(hud: Hud, host: PageHost, live: HTMLIFrameElement): Undo {
  const { mirror, loop, config } = hud.session;
  // There a page can get at the eyes, and so could cover a copy unseen and learn the extension's address.
  if (isBehindXray()) return () => {};
  let unlink: Undo | undefined;
  const step = (): void => {
    // Chromium leaves another origin's frame out of an SVG filter, so the copy would be out of place or out of colour.
    const isWanted = isFirefox() || (!config.lensCorrection && config.projection !== "anaglyph");
    if (isWanted === (unlink !== undefined)) return;
    unlink?.();
    unlink = undefined;
    const standIns = mirror
      .copiesOf(live)
      .flatMap((copy) => copy.contentDocument?.querySelector("b")?.parentElement ?? []);
    if (isWanted && standIns.length === hud.session.stage.eyes.length)
      unlink = keepLinked(live, host.connect, (line, key) => showFrame(hud, host, live, standIns, line, key));
  };
  return undoAll(loop.on("media", step), () => unlink?.());
}

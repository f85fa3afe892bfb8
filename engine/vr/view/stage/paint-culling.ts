// Under `perspective`, Chromium paints all of a document, however long, at every change to it. It works out what is
// visible after all when something below the perspective box changes clip and nothing above it does.
// On 20,000 elements that takes a hover's repaint from over 100 ms to a few.
import { ancestry, createHtml } from "../../../core/dom/nodes.ts";
import { type Cleanup, type Undo, undoAll } from "../../../core/undo.ts";
import type { ViewSession } from "../session.ts";
import type { Eye } from "./eye.ts";
import type { Stage } from "./stage.ts";

const LONG_PAGE_ELEMENTS = 1000;
const LONG_PAGE_PANELS = 2;
const NO_CLIPS = ["rect(0px, 99998px, 99998px, 0px)", "rect(0px, 99999px, 99999px, 0px)"];

export function scrollbarsTakeRoom(parent: Element): boolean {
  const probe = parent.appendChild(createHtml(document, "div"));
  probe.style.cssText = "position: absolute; overflow: scroll";
  const takeRoom = probe.offsetWidth > 0;
  probe.remove();
  return takeRoom;
}

/**
 * A frame that the user could scroll is painted thousands of px beyond its edges. The eyes are scrolled by script
 * alone, so that can be switched off, unless a scrollbar takes up room that the layout must have too.
 */
export function forbidUserScrolling(eyes: Eye[]): void {
  for (const { frame } of eyes) frame.setAttribute("scrolling", "no");
}

/** A new panel's first paint is never culled. On a long page it pays to have that one done while the eyes are empty. */
export function paintEmptyEyesFirst(cleanup: Cleanup): Promise<void> | undefined {
  if (document.hidden || document.getElementsByTagName("*").length < LONG_PAGE_ELEMENTS) return undefined;
  return new Promise((resolve) => {
    let request = requestAnimationFrame(() => {
      request = requestAnimationFrame(() => resolve());
    });
    cleanup.add(() => cancelAnimationFrame(request));
  });
}

/** Asking for culling costs a repaint of its own, which a page that fits on the panel does not win back. */
function hasMuchToCull({ documents: [eye], panel }: Stage): boolean {
  const isLong = (box: Element | null): boolean => box !== null && box.scrollHeight > panel.height * LONG_PAGE_PANELS;
  return isLong(eye.scrollingElement) || ancestry(eye.elementFromPoint(panel.width / 2, panel.height / 2)).some(isLong);
}

/** Asks for culling again in the frame after anything that may have ended it. */
export function keepPaintCulled({ layout, stage, mirror, scroll, loop }: ViewSession): Undo {
  if (layout !== "panel") return () => {};
  let framesUntilDue = 0;
  let nudges = 0;
  const schedule = (): void => {
    framesUntilDue ||= 2;
  };
  const nudge = (): void => {
    for (const { frame } of stage.eyes) frame.style.setProperty("clip", NO_CLIPS[nudges % 2]);
    nudges++;
  };
  nudge();
  return undoAll(
    stage.resized.on(schedule),
    mirror.changed.on(schedule),
    scroll.moved.on(schedule),
    loop.on("gaze", () => {
      if (framesUntilDue > 0 && --framesUntilDue === 0 && hasMuchToCull(stage)) nudge();
    }),
  );
}

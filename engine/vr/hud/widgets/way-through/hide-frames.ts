import { type Undo, undoAll } from "../../../../core/undo.ts";
import type { HudSession } from "../../session.ts";
import { findWall } from "./find-wall.ts";

function hideWall({ mirror, scroll }: HudSession, frame: Element): Undo {
  const { parts, overrides, inert, lockedAtPx } = findWall(frame);
  // Inline, because a page's lock may be inline and important itself.
  const release = (): void => {
    for (const [live, properties] of overrides) {
      for (const { style } of mirror.copiesOf(live as HTMLElement)) {
        for (const [name, value] of Object.entries(properties)) style.setProperty(name, value, "important");
      }
    }
    for (const copy of inert.flatMap((live) => mirror.copiesOf(live))) copy.removeAttribute("inert");
  };
  const restore = (): void => {
    for (const live of overrides.keys() as Iterable<HTMLElement>) {
      for (const { style } of mirror.copiesOf(live)) style.cssText = live.style.cssText;
    }
    for (const live of inert) {
      for (const copy of mirror.copiesOf(live)) copy.toggleAttribute("inert", live.hasAttribute("inert"));
    }
  };
  // At once, since a layout with the lock back on would lose the scroll position.
  const stopWatching = mirror.attributeChanged.on((live) => overrides.has(live) && release());
  const undo = undoAll(restore, stopWatching, mirror.changed.on(release), ...parts.map((part) => mirror.ignore(part)));
  release();
  const { scrollingElement } = parts[0].ownerDocument;
  if (scrollingElement && lockedAtPx > 0) scroll.scrollBy(scrollingElement, 0, lockedAtPx, 0);
  return undo;
}

/** Keeps the frames that the user has hidden, and what came with them, out of the eyes. The page is not told. */
export function hideFrames(session: HudSession): Undo {
  const { hiddenFrames, loop, gaze } = session;
  const hidden = new Map<Element, Undo>();
  const step = (): void => {
    for (const [frame, show] of hidden) {
      // A page that has put its wall away may lock itself again for a dialog of its own.
      if (!frame.checkVisibility()) hiddenFrames.delete(frame);
      if (hiddenFrames.has(frame)) continue;
      hidden.delete(frame);
      show();
    }
    for (const frame of hiddenFrames) {
      if (hidden.has(frame)) continue;
      hidden.set(frame, frame.checkVisibility() ? hideWall(session, frame) : () => {});
      gaze.rest();
    }
  };
  return undoAll(loop.on("styles", step), () => undoAll(...hidden.values())());
}

import { Cleanup, listen } from "../undo.ts";

/**
 * From a capturing listener: runs `act` after the last of the page's own listeners, unless one of them cancelled the
 * event. The event can still be cancelled then, so `act` can stand in for the browser's default.
 */
export function afterPage(event: Event, act: () => void): void {
  const cleanup = new Cleanup();
  const path = event.composedPath();
  const finish = (heard: Event): void => {
    if (heard !== event || (!event.cancelBubble && event.bubbles && event.currentTarget !== path.at(-1))) return;
    cleanup.run();
    if (!event.defaultPrevented) act();
  };
  // The page may stop the event so abruptly that none of these hears it.
  const timer = setTimeout(cleanup.run);
  cleanup.add(
    () => clearTimeout(timer),
    ...path.map((target) => listen(target, event.type, finish, { passive: false })),
  );
}

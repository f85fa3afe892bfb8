// A tab may hold the extension's engine and the page's own library. Were both in VR, each would mirror the other's overlay.
import { listenPastRewrites } from "../core/dom/listen-past-rewrites.ts";
import type { Undo } from "../core/undo.ts";

const LEAVE_REQUEST = "cssvr:leave-request";

/** Asks whichever engine is in VR to leave it, and says whether there was one. */
export function askToLeave(): boolean {
  return !dispatchEvent(new Event(LEAVE_REQUEST, { cancelable: true }));
}

/** The page can ask too, which gives it nothing new: removing the overlay also ends VR. */
export function leaveWhenAsked(leave: () => void): Undo {
  return listenPastRewrites(window, LEAVE_REQUEST, (event) => {
    event.preventDefault();
    leave();
  });
}

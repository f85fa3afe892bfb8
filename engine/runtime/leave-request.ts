// The toolbar button toggles VR in its tab, also where it is the page's own library that is in VR.
import { listenPastRewrites } from "../core/dom/listen-past-rewrites.ts";
import type { Undo } from "../core/undo.ts";
import type { Engine } from "./engine.ts";

const LEAVE_REQUEST = "cssvr:leave-request";

/** Asks a library of the page's that is in VR to leave it, and says whether there was one. */
export function askLibraryToLeave(): boolean {
  return !dispatchEvent(new Event(LEAVE_REQUEST, { cancelable: true }));
}

/** For the library alone, since any script of the page's can ask. */
export function leaveWhenAsked(engine: Engine): Undo {
  let stopListening: Undo | undefined;
  const leave = (event: Event): void => {
    event.preventDefault();
    void engine.stop();
  };
  return engine.toggled.on((isOn) => {
    stopListening?.();
    stopListening = isOn ? listenPastRewrites(window, LEAVE_REQUEST, leave) : undefined;
  });
}

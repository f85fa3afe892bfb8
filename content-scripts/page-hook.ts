// Runs in the main world while VR is on.
import { listenPastRewrites } from "../engine/core/index.ts";
import { installPageHook, UNHOOK } from "../engine/vr/mirror/index.ts";
import { ROLL_CALL } from "./roll-call.ts";

const ROLL_CALL_INTERVAL_MS = 500;
/** The engine's elements that cover the page. */
const COVERS = "cssvr-overlay, html > cssvr-reader";

// An earlier hook must go first, or this one would put that one's wrappers back when it ends.
dispatchEvent(new Event(UNHOOK));
const unhook = installPageHook();

// Firefox destroys a disabled extension's scripts with no warning. This world outlives them, so it uncovers the page.
const timer = setInterval(() => {
  const isAnswered = !dispatchEvent(new Event(ROLL_CALL, { cancelable: true }));
  if (isAnswered) return;
  for (const cover of document.querySelectorAll(COVERS)) cover.remove();
  stopCalling();
  unhook();
}, ROLL_CALL_INTERVAL_MS);
const stopListening = listenPastRewrites(window, UNHOOK, stopCalling);

function stopCalling(): void {
  clearInterval(timer);
  stopListening();
}

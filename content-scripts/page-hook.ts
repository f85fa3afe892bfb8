// Runs in the page's own world while VR is on.
import { UNHOOK } from "../engine/hook/events.ts";
import { installPageHook } from "../engine/hook/page-hook.ts";
import { ROLL_CALL } from "./roll-call.ts";

const ROLL_CALL_INTERVAL_MS = 500;
/** The first calls may come before the engine has been told that the hook is in. */
const MAX_MISSED_CALLS = 4;

const unhook = installPageHook();
let missed = 0;

// Firefox destroys a disabled extension's scripts with no warning. This world outlives them, so it removes the overlay.
const timer = setInterval(() => {
  missed = dispatchEvent(new Event(ROLL_CALL, { cancelable: true })) ? missed + 1 : 0;
  if (missed < MAX_MISSED_CALLS) return;
  document.querySelector("html > cssvr-overlay")?.remove();
  clearInterval(timer);
  unhook();
}, ROLL_CALL_INTERVAL_MS);
addEventListener(UNHOOK, () => clearInterval(timer), { once: true });

import { type Cleanup, messageOf } from "../../../engine/core/index.ts";
import { type Finding, good, poor } from "./finding.ts";

async function attempt(request: () => Promise<unknown> | undefined, consequence: string): Promise<Finding> {
  try {
    const requested = request();
    if (!requested) return poor(`This browser has none. ${consequence}`);
    await requested;
    return good("Granted.");
  } catch (error) {
    return poor(`Refused (${messageOf(error).replace(/\.$/, "")}). ${consequence}`);
  }
}

/** Needs a tap. */
export function checkFullScreen(cleanup: Cleanup): Promise<Finding> {
  cleanup.add(() => void (document.fullscreenElement && document.exitFullscreen()));
  return attempt(
    () => document.documentElement.requestFullscreen?.({ navigationUI: "hide" }),
    "The browser's bars stay in view, and can push the pictures off the lenses.",
  );
}

export function checkLandscapeLock(cleanup: Cleanup): Promise<Finding> {
  const orientation = screen.orientation as (ScreenOrientation & { lock?(to: string): Promise<void> }) | undefined;
  return attempt(
    () => orientation?.lock?.("landscape").then(() => cleanup.add(() => orientation.unlock())),
    "Switch auto-rotate on, and turn the phone sideways.",
  );
}

export function checkWakeLock(cleanup: Cleanup): Promise<Finding> {
  return attempt(
    () => navigator.wakeLock?.request("screen").then((lock) => cleanup.add(() => void lock.release())),
    "The screen may go dark in the viewer. Switch battery saving off, or lengthen the screen's timeout.",
  );
}

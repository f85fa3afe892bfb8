import { listen } from "../../../engine/core/index.ts";
import { broken, type Finding, good, poor, wait } from "./finding.ts";

const LISTEN_MS = 2500;
/** Below this a turn of the head visibly judders. */
const SMOOTH_HZ = 45;
const FEWEST_TO_TIME = 5;

export interface Readings {
  isSecure: boolean;
  isDenied: boolean;
  /** When each complete reading came. */
  timesMs: number[];
  /** Whether any came with a tilt but no heading. */
  hasTiltOnly: boolean;
}

export function judgeSensors({ isSecure, isDenied, timesMs, hasTiltOnly }: Readings): Finding {
  if (timesMs.length === 0) {
    if (!isSecure) return broken("This page is plain http, which gets no sensors. Open the https address.");
    if (isDenied) return broken("The browser refuses them. Allow motion sensors in this site's settings, and reload.");
    if (hasTiltOnly) return broken("The phone reports tilt but no turning, so it has no gyroscope. Use another phone.");
    return broken("No readings came. The device has no gyroscope, or the browser's settings block motion sensors.");
  }
  if (timesMs.length < FEWEST_TO_TIME)
    return poor("They answer, but too few readings came to time. Run this again, and keep turning the phone.");
  // Browsers send nothing while the phone is still, so the median gap shows the rate and the mean does not.
  const gaps = timesMs.slice(1).map((time, index) => time - timesMs[index]);
  const hertz = Math.round(1000 / Math.max(1, gaps.sort((a, b) => a - b)[gaps.length >> 1]));
  if (hertz >= SMOOTH_HZ) return good(`${hertz} readings a second.`);
  return poor(`Only ${hertz} readings a second, so turning will judder. Switch battery saving off.`);
}

/** Safari asks the user, and only during a tap. */
export async function askForSensors(): Promise<void> {
  const event = globalThis.DeviceOrientationEvent as { requestPermission?(): Promise<string> } | undefined;
  if ((await event?.requestPermission?.()) === "denied") throw new Error("denied");
}

export async function checkSensors(asked: Promise<void>): Promise<Finding> {
  const wasRefused = await asked.then(
    () => false,
    () => true,
  );
  const permission = await navigator.permissions?.query({ name: "gyroscope" as PermissionName }).catch(() => null);
  const isDenied = wasRefused || permission?.state === "denied";
  const readings: Readings = { isSecure: isSecureContext, isDenied, timesMs: [], hasTiltOnly: false };
  const stop = listen<DeviceOrientationEvent>(window, "deviceorientation", ({ alpha, beta, timeStamp }) => {
    if (alpha !== null) readings.timesMs.push(timeStamp);
    else readings.hasTiltOnly ||= beta !== null;
  });
  await wait(LISTEN_MS);
  stop();
  return judgeSensors(readings);
}

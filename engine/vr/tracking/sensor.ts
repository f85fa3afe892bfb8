import { Signal } from "../../core/signal.ts";
import { Cleanup, listen, type Undo, undoAll } from "../../core/undo.ts";
import type { Quaternion } from "../../math/quaternion.ts";
import { devicePose } from "./device-pose.ts";
import type { Head } from "./head.ts";
import { PoseFilter } from "./pose-filter.ts";

export interface Tracked {
  head: Head;
  loop: { on(phase: "tracking", step: (timeMs: number) => void): Undo };
}

/** When a request for the motion sensors has been granted. */
export const sensorsGranted = new Signal();

/**
 * How far the screen is turned from the frame that the sensors report in. On an iPad that frame is portrait, as is
 * `window.orientation`, but `screen.orientation` counts from landscape: https://github.com/WebKit/WebKit/pull/10803
 */
function screenAngle(): number {
  const { orientation: legacy } = window as { orientation?: unknown };
  const angle = screen.orientation?.angle;
  return typeof legacy === "number" && (angle === undefined || (legacy - angle) % 180 !== 0) ? legacy : (angle ?? 0);
}

/** Hears of each usable `deviceorientation` reading. */
export function watchDevicePose(listener: (pose: Quaternion, timeMs: number, isTrusted: boolean) => void): Undo {
  const cleanup = new Cleanup();
  const onReading = ({ alpha, beta, gamma, timeStamp, isTrusted }: DeviceOrientationEvent): void => {
    // A device with no sensor sends one event full of nulls; one with no gyroscope leaves out alpha.
    if (alpha === null || beta === null || gamma === null || !Number.isFinite(alpha + beta + gamma)) return;
    listener(devicePose(alpha, beta, gamma, screenAngle()), timeStamp, isTrusted);
  };
  let stopListening: Undo | undefined;
  // Chromium opens the sensors when the first listener is added, and does not try again if they were forbidden then.
  const listenAfresh = (): void => {
    stopListening?.();
    stopListening = listen(window, "deviceorientation", onReading);
  };
  listenAfresh();
  cleanup.add(() => stopListening?.(), sensorsGranted.on(listenAfresh));
  navigator.permissions?.query({ name: "gyroscope" as PermissionName }).then(
    (status) => cleanup.add(listen(status, "change", listenAfresh)),
    // Only Chromium knows this permission.
    () => {},
  );
  return cleanup.run;
}

/** Steers the head by `deviceorientation`. Until a usable reading comes, drag and keys have it to themselves. */
export function trackSensor({ head, loop }: Tracked): Undo {
  let filter: PoseFilter | undefined;
  let followed: Quaternion | undefined;

  function read(pose: Quaternion, timeMs: number, isTrusted: boolean): void {
    head.wasSteeredByPage ||= !isTrusted;
    if (filter) {
      filter.add(pose, timeMs);
    } else {
      filter = new PoseFilter(pose, timeMs);
      head.follow(pose);
    }
  }

  return undoAll(
    watchDevicePose(read),
    loop.on("tracking", (timeMs) => {
      const pose = filter?.poseAt(timeMs);
      if (pose && pose !== followed) head.follow(pose);
      followed = pose;
    }),
    () => head.follow(null),
  );
}

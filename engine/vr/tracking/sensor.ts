import { listen, type Undo, undoAll } from "../../core/undo.ts";
import type { Quaternion } from "../../math/quaternion.ts";
import { devicePose } from "./device-pose.ts";
import type { Head } from "./head.ts";
import { PoseFilter } from "./pose-filter.ts";

export interface Tracked {
  head: Head;
  loop: { on(phase: "tracking", step: (timeMs: number) => void): Undo };
}

/** Hears of each usable `deviceorientation` reading. */
export function watchDevicePose(listener: (pose: Quaternion, timeMs: number, isTrusted: boolean) => void): Undo {
  return listen<DeviceOrientationEvent>(window, "deviceorientation", ({ alpha, beta, gamma, timeStamp, isTrusted }) => {
    // A device with no sensor sends one event full of nulls; one with no gyroscope leaves out alpha.
    if (alpha === null || beta === null || gamma === null || !Number.isFinite(alpha + beta + gamma)) return;
    listener(devicePose(alpha, beta, gamma, screen.orientation?.angle ?? 0), timeStamp, isTrusted);
  });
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

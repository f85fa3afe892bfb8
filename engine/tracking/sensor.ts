import { listen, type Undo, undoAll } from "../undo.ts";
import { devicePose } from "./device-pose.ts";
import type { Head } from "./head.ts";
import { PoseFilter } from "./pose-filter.ts";
import type { Quaternion } from "./quaternion.ts";

export interface Tracked {
  head: Head;
  loop: { on(phase: "tracking", step: (timeMs: number) => void): Undo };
}

/** Steers the head by `deviceorientation`. Until a usable reading comes, drag and keys have it to themselves. */
export function trackSensor({ head, loop }: Tracked): Undo {
  let filter: PoseFilter | undefined;
  let followed: Quaternion | undefined;

  function read({ alpha, beta, gamma, timeStamp }: DeviceOrientationEvent): void {
    // A device with no sensor sends one event full of nulls; one with no gyroscope leaves out alpha.
    if (alpha === null || beta === null || gamma === null || !Number.isFinite(alpha + beta + gamma)) return;
    const pose = devicePose(alpha, beta, gamma, screen.orientation?.angle ?? 0);
    if (filter) {
      filter.add(pose, timeStamp);
    } else {
      filter = new PoseFilter(pose, timeStamp);
      head.follow(pose);
    }
  }

  return undoAll(
    listen(window, "deviceorientation", read),
    loop.on("tracking", (timeMs) => {
      const pose = filter?.poseAt(timeMs);
      if (pose && pose !== followed) head.follow(pose);
      followed = pose;
    }),
    () => head.follow(null),
  );
}

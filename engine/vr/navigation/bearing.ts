import type { Undo } from "../../core/undo.ts";
import type { Point } from "../../math/plane.ts";
import type { Angles } from "../../math/quaternion.ts";
import type { InputSession } from "../input/session.ts";
import { Head } from "../tracking/head.ts";
import { watchDevicePose } from "../tracking/sensor.ts";

/** Where the user was looking as a page ended, so that the next one hangs in the same place. */
export interface Bearing extends Angles {
  isReclined: boolean;
  /** Where each eye looked straight ahead, as shares of the screen. */
  centers?: Point[];
}

/** Further round than this the next page would be out of sight, so it is put straight ahead. */
const MAX_YAW_DEGREES = 60;

export function isBearing(value: unknown): value is Bearing {
  const { yaw, pitch, roll, isReclined, centers = [] } = (value ?? {}) as Partial<Bearing>;
  const areCenters =
    Array.isArray(centers) && centers.length <= 2 && centers.every((each) => Number.isFinite(each?.x + each?.y));
  return areCenters && [yaw, pitch, roll].every(Number.isFinite) && typeof isReclined === "boolean";
}

export function takeBearing({ head, layout, stage }: InputSession): Bearing {
  const { yaw, pitch, roll } = head.angles;
  const keepsPlace = layout === "panel" && Math.abs(yaw) < MAX_YAW_DEGREES;
  return {
    yaw: keepsPlace ? yaw : 0,
    pitch: keepsPlace || head.tracked ? pitch : 0,
    roll,
    isReclined: head.isReclined,
    centers: stage.eyes.map(({ view, overlayOffset }) => {
      const x = view.centerX - (overlayOffset * view.focalLength) / stage.panel.distance;
      return {
        x: (view.left + x * (view.squeeze ?? 1)) / stage.size.width,
        y: (view.top + view.centerY) / stage.size.height,
      };
    }),
  };
}

/** Keeps `bearing` up to date while a page loads, since the user does not hold still for it. */
export function followBearing(bearing: Bearing): Undo {
  const head = new Head();
  head.look(bearing);
  return watchDevicePose((pose) => {
    const isFirst = !head.tracked;
    head.follow(pose);
    if (isFirst && bearing.isReclined) head.look(bearing);
    Object.assign(bearing, head.angles);
  });
}

/** A sensor knows the horizon by itself, so only someone lying down needs their pitch carried over it. */
export function restoreBearing({ head, loop, gaze }: InputSession, { isReclined, yaw, pitch, roll }: Bearing): void {
  const angles = { yaw, pitch, roll };
  const turn = (toward: Partial<Angles>): void => {
    head.look(toward);
    gaze.rest();
  };
  turn(head.tracked ? { yaw: angles.yaw } : { ...angles, roll: 0 });
  if (!isReclined) return;
  const stopWaiting = loop.on("tracking", () => {
    if (!head.tracked) return;
    stopWaiting();
    turn(angles);
  });
}

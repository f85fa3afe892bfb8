import { hudFeatures } from "../hud/features.ts";
import { inputFeatures } from "../input/features.ts";
import { mirrorFeatures } from "../mirror/features.ts";
import { measureFrames } from "../stats/stats.ts";
import { trackSensor } from "../tracking/sensor.ts";
import { viewFeatures } from "../view/features.ts";
import type { Feature } from "./session.ts";

/** Started in this order, before the page is first copied. */
export const features: Feature[] = [
  trackSensor,
  ...mirrorFeatures,
  ...viewFeatures,
  ...inputFeatures,
  ...hudFeatures,
  measureFrames,
];

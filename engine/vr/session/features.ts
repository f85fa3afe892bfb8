import { hudFeatures } from "../hud/features.ts";
import { showHint } from "../hud/notices/hint.ts";
import { showLoading } from "../hud/notices/loading.ts";
import { showPlace } from "../hud/place-marker.ts";
import { inputFeatures } from "../input/features.ts";
import { keepPageUnderGaze } from "../input/scrolling/follow-gaze.ts";
import { showDepth } from "../input/show-depth.ts";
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
  showDepth,
  keepPageUnderGaze,
  ...hudFeatures,
  showPlace,
  showLoading,
  showHint,
  measureFrames,
];

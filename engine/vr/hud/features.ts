import type { Undo } from "../../core/undo.ts";
import { handsFree } from "./hands-free.ts";
import { showHint } from "./notices/hint.ts";
import { showLoading } from "./notices/loading.ts";
import { helpWithSensors } from "./phone/sensor-help.ts";
import { showViewerGuides } from "./phone/viewer-guides.ts";
import { showPlace } from "./place-marker.ts";
import type { HudSession } from "./session.ts";

/** Started in this order. */
export const hudFeatures: ((session: HudSession) => Undo)[] = [
  handsFree,
  showViewerGuides,
  helpWithSensors,
  showPlace,
  showLoading,
  showHint,
];

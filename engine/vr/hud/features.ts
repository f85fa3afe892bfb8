import type { Undo } from "../../core/undo.ts";
import { handsFree } from "./hands-free.ts";
import { helpWithSensors } from "./phone/sensor-help.ts";
import { showViewerGuides } from "./phone/viewer-guides.ts";
import type { HudSession } from "./session.ts";

/** Started in this order. */
export const hudFeatures: ((session: HudSession) => Undo)[] = [handsFree, showViewerGuides, helpWithSensors];

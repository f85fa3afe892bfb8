import type { Undo } from "../../core/undo.ts";
import { handleKeys } from "./devices/key-input.ts";
import { handlePointer } from "./devices/pointer-input.ts";
import { keepPageUnderGaze } from "./scrolling/follow-gaze.ts";
import type { InputSession } from "./session.ts";
import { showDepth } from "./show-depth.ts";

/** Started in this order. */
export const inputFeatures: ((session: InputSession) => Undo)[] = [
  handlePointer,
  handleKeys,
  showDepth,
  keepPageUnderGaze,
];

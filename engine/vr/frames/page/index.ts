// The lazy chunk that shows frames from other origins in the top page's eyes.

export { mirrorFrame } from "./mirror-frame.ts";

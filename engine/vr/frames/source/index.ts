// What runs inside a frame from another origin.

export { serveFrame } from "./serve-frame.ts";

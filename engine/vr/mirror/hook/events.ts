// The page hook runs in the main world and the extension's engine in an isolated world, so they talk through DOM events.
// A page can forge these. They are only hints to look again, so that gains it nothing.

/** On a sheet's owner, or on the document for a constructed sheet. `detail` is the CSS given to it, if any. */
export const SHEET_EDITED = "cssvr:hook-sheet";
export const SHADOW_ATTACHED = "cssvr:hook-shadow";
/** On an animation's target. It has a `detail` if the keyframes or timing were edited. */
export const ANIMATED = "cssvr:hook-animation";
/** On the document. `detail` is what `CSS.registerProperty` was given, in JSON. */
export const PROPERTY_REGISTERED = "cssvr:hook-property";
export const CANVAS_DRAWN = "cssvr:hook-canvas";
/** Like `CANVAS_DRAWN`, but the pixels are gone once the frame is shown, so they must be copied at once. */
export const GPU_CANVAS_DRAWN = "cssvr:hook-gpu-canvas";
/** From the engine, on a same-origin frame element: hook this frame's window too. */
export const HOOK_FRAME = "cssvr:hook-frame";
/** From the engine, on a document that has a canvas. */
export const HOOK_DRAWING = "cssvr:hook-drawing";
/** From the engine, on the window. */
export const UNHOOK = "cssvr:unhook";

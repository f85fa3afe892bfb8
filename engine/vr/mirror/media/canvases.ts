import { styleOf } from "../../../core/dom/nodes.ts";
import { listen, type Undo, undoAll } from "../../../core/undo.ts";
import { CANVAS_DRAWN, GPU_CANVAS_DRAWN, HOOK_DRAWING } from "../hook/events.ts";
import type { CopySession } from "../session.ts";
import { isBlank, paint, paintNotice, watchVisibility } from "./painting.ts";

/** A page may draw through methods that it took before the hook was in, so a silent canvas is still looked at. */
const POLL_INTERVAL_MS = 1000;
/** Out of sight, a GPU canvas is still copied now and then, since its pixels cannot be fetched once it comes into view. */
const HIDDEN_GPU_INTERVAL_MS = 500;
const MIN_NOTICE_PX = 120;

/** Asking for a context that does not exist changes nothing, and throws only if a worker has the canvas. */
function isDrawnByWorker(live: HTMLCanvasElement): boolean {
  try {
    live.getContext("cssvr-probe");
    return false;
  } catch {
    return true;
  }
}

/**
 * A GPU canvas last drawn before VR came on reads as empty, and cannot be told from one that is. Positioned canvases
 * are often empty layers over other content, so only a large one in the flow of the page gets a notice.
 */
function mayHaveLostPicture(live: HTMLCanvasElement): boolean {
  const isLarge = Math.min(live.offsetWidth, live.offsetHeight) >= MIN_NOTICE_PX;
  return isLarge && /static|relative/.test(styleOf(live).position);
}

export function mirrorCanvases({ mirror, loop }: CopySession): Undo {
  return mirror.watch<HTMLCanvasElement>("canvas", (live, copies) => {
    if (!("getContext" in live)) return undefined;
    live.ownerDocument.dispatchEvent(new Event(HOOK_DRAWING));
    let kind: "unknown" | "2d" | "gpu" | "worker" = "unknown";
    let isVisible = false;
    let isStale = false;
    let paintedAt = Number.NEGATIVE_INFINITY;
    let stopStepping: Undo | undefined;
    // The first batch is the page as it was found.
    let wantsNotice = !mirror.hasChanged && mayHaveLostPicture(live);

    const copyPixels = (): void => {
      for (const copy of copies) {
        // Resizing clears a canvas, so it must come before the pixels, not with the next batch.
        if (copy.width !== live.width) copy.width = live.width;
        if (copy.height !== live.height) copy.height = live.height;
      }
      paint(live, copies);
      isStale = false;
      paintedAt = performance.now();
    };
    const poll = (): void => {
      if (isDrawnByWorker(live)) kind = "worker";
      copyPixels();
      wantsNotice &&= isBlank(copies[0]);
      if (wantsNotice) paintNotice(copies, "This shows when the page next draws it.");
    };
    const step = (): void => {
      if (isStale || kind === "worker") copyPixels();
      else if (kind === "unknown" && performance.now() - paintedAt > POLL_INTERVAL_MS) poll();
    };
    // An observer answers a frame late, and a GPU canvas drawn in this frame is blank by then.
    const box = live.getBoundingClientRect();
    if (box.bottom > 0 && box.top < innerHeight) poll();

    return undoAll(
      watchVisibility(copies[0], (visible) => {
        isVisible = visible;
        stopStepping?.();
        stopStepping = visible ? loop.on("media", step) : undefined;
      }),
      () => stopStepping?.(),
      listen(live, CANVAS_DRAWN, () => {
        kind = "2d";
        isStale = true;
      }),
      listen(live, GPU_CANVAS_DRAWN, () => {
        kind = "gpu";
        if (isVisible || performance.now() - paintedAt > HIDDEN_GPU_INTERVAL_MS) copyPixels();
      }),
    );
  });
}

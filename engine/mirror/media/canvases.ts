import { CANVAS_DRAWN, GPU_CANVAS_DRAWN } from "../../hook/events.ts";
import type { Session } from "../../session/session.ts";
import { listen, type Undo, undoAll } from "../../undo.ts";
import { paint, watchVisibility } from "./painting.ts";

/** A canvas that the hook has not heard from may be drawn by a worker. */
const POLL_INTERVAL_MS = 250;
/** Out of sight, a GPU canvas is still copied now and then, since its pixels cannot be fetched once it comes into view. */
const HIDDEN_GPU_INTERVAL_MS = 500;

export function mirrorCanvases({ mirror, loop }: Session): Undo {
  return mirror.watch<HTMLCanvasElement>("canvas", (live, copies) => {
    if (!("getContext" in live)) return undefined;
    let kind: "unknown" | "2d" | "gpu" = "unknown";
    let isVisible = false;
    let isStale = true;
    let paintedAt = Number.NEGATIVE_INFINITY;
    let stopStepping: Undo | undefined;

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
    const step = (): void => {
      const isDue = kind === "unknown" && performance.now() - paintedAt > POLL_INTERVAL_MS;
      if (kind !== "gpu" && (isStale || isDue)) copyPixels();
    };
    // An observer answers a frame late, and a GPU canvas drawn in this frame is blank by then.
    const box = live.getBoundingClientRect();
    if (box.bottom > 0 && box.top < innerHeight) copyPixels();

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

import { createHtml, hasWindow } from "../../../core/dom/nodes.ts";
import type { Undo } from "../../../core/undo.ts";

/** The copies that have been drawn in. Whoever passes their pixels on takes them out. */
export const repainted = new WeakSet<Element>();

/** Draws the same pixels into every eye's canvas. Says whether the source could be drawn. */
export function paint(source: CanvasImageSource, copies: readonly HTMLCanvasElement[]): boolean {
  try {
    copies.forEach((copy, eye) => {
      const context = copy.getContext("2d");
      repainted.add(copy);
      context?.clearRect(0, 0, copy.width, copy.height);
      // The second eye copies the first, so a video cannot move on between them.
      context?.drawImage(eye === 0 ? source : copies[0], 0, 0, copy.width, copy.height);
    });
    return true;
  } catch {
    return false;
  }
}

/** Chromium draws no text in a canvas whose document has no window, so there it is drawn in another and copied. */
export function paintText(copy: HTMLCanvasElement, draw: (context: CanvasRenderingContext2D) => void): void {
  const { width, height } = copy;
  const canvas = hasWindow(copy) ? copy : Object.assign(createHtml(document, "canvas"), { width, height });
  const context = canvas.getContext("2d");
  if (context) draw(context);
  if (canvas !== copy && width * height > 0) copy.getContext("2d")?.drawImage(canvas, 0, 0);
}

/** Says in words why there is no picture. */
export function paintNotice(copies: readonly HTMLCanvasElement[], text: string): void {
  for (const copy of copies) {
    paintText(copy, (context) => {
      context.fillStyle = "#1b2233";
      context.fillRect(0, 0, copy.width, copy.height);
      context.fillStyle = "#e9eefb";
      context.font = `${Math.min(copy.width / 24, copy.height / 4)}px system-ui, sans-serif`;
      context.textAlign = "center";
      context.textBaseline = "middle";
      context.fillText(text, copy.width / 2, copy.height / 2, copy.width * 0.94);
    });
  }
}

/** Large enough that a thin line still leaves a trace. */
const PROBE_SIZE = 128;

/** Whether a canvas is wholly transparent. One that may not be read has had something drawn on it. */
export function isBlank(canvas: HTMLCanvasElement): boolean {
  try {
    const probe = new OffscreenCanvas(PROBE_SIZE, PROBE_SIZE).getContext("2d");
    if (probe) probe.imageSmoothingQuality = "high";
    probe?.drawImage(canvas, 0, 0, PROBE_SIZE, PROBE_SIZE);
    return probe?.getImageData(0, 0, PROBE_SIZE, PROBE_SIZE).data.every((value) => value === 0) ?? false;
  } catch {
    return false;
  }
}

/** Reports whether a copy is in its eye's viewport. The eye decides, since `cssvr` rules may show what the page hides. */
export function watchVisibility(copy: Element, onChange: (isVisible: boolean) => void): Undo {
  if (!hasWindow(copy)) {
    onChange(true);
    return () => {};
  }
  const observer = new IntersectionObserver((entries) => onChange(entries[entries.length - 1].isIntersecting), {
    root: copy.ownerDocument,
  });
  observer.observe(copy);
  return () => observer.disconnect();
}

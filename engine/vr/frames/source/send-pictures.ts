import { createHtml } from "../../../core/dom/nodes.ts";
import { isNear } from "../../mirror/media/near-frames.ts";
import { repainted } from "../../mirror/media/painting.ts";
import type { CopySession } from "../../mirror/session.ts";
import type { Outbox, Sender } from "./outbox.ts";

/** About the width of the panel. */
const MAX_SIDE_PX = 640;
/** Encoding may take this share of the frame's time. */
const TIME_SHARE = 0.2;
const MIN_INTERVAL_MS = 60;

/** `null` for pixels that the frame's own script could not read either. */
export function encodePicture(source: CanvasImageSource, width: number, height: number, type: string): string | null {
  const canvas = Object.assign(createHtml(document, "canvas"), { width: width || 1, height: height || 1 });
  try {
    canvas.getContext("2d", { willReadFrequently: true })?.drawImage(source, 0, 0, canvas.width, canvas.height);
    return canvas.toDataURL(type, 0.8);
  } catch {
    return null;
  }
}

/** Sends what the mirror draws in the copies of canvases and videos. `withheld` gets the live ones that it cannot. */
export function sendPictures({ mirror }: CopySession, out: Outbox, withheld: WeakSet<Element>): Sender {
  const pictures = new Map<Element, HTMLCanvasElement>();
  let dueMs = 0;

  const sendPicture = (live: Element, copy: HTMLCanvasElement): void => {
    const scale = Math.min(1, MAX_SIDE_PX / Math.max(copy.width, copy.height));
    const type = live.localName === "video" ? "image/jpeg" : "image/png";
    const isProtected = Boolean((live as Partial<HTMLVideoElement>).mediaKeys);
    const data = isProtected ? null : encodePicture(copy, copy.width * scale, copy.height * scale, type);
    out.add("picture", out.idOf(copy), data);
    if (data) return;
    withheld.add(live);
    pictures.delete(live);
  };
  return {
    send() {
      const began = performance.now();
      if (began < dueMs) return;
      for (const [live, copy] of pictures) {
        const isDue = repainted.has(copy) || (live as Partial<HTMLVideoElement>).mediaKeys;
        if (!isDue || !isNear(live)) continue;
        repainted.delete(copy);
        sendPicture(live, copy);
      }
      dueMs = began + Math.max(MIN_INTERVAL_MS, (performance.now() - began) / TIME_SHARE);
    },
    stop: mirror.watch("canvas, video", (live, [copy]) => {
      if ("getContext" in copy) pictures.set(live, copy as HTMLCanvasElement);
      return () => pictures.delete(live);
    }),
  };
}

import { createHtml } from "../../../core/dom/nodes.ts";
import { describeElement } from "../../../core/problems.ts";
import { listen, type Undo, undoAll } from "../../../core/undo.ts";
import type { CopySession } from "../session.ts";
import { captionsOf, paintCaptions } from "./captions.ts";
import { isBlank, paint, paintNotice, watchVisibility } from "./painting.ts";

const SIZE_MARK = "data-vr-size";
const DEFAULT_SIZE = [300, 150];
const HAVE_CURRENT_DATA = 2;
/** Frames in a row that must come out empty before the browser is taken to withhold them. */
const BLANK_FRAMES = 10;

/** A video's `width` and `height` size its box, while a canvas's size its bitmap, so they become a weak CSS rule. */
function sizeRule(live: HTMLVideoElement): { key: string; css: string } {
  const sizes = ["width", "height"].map((name) => /^\s*(\d+(?:\.\d+)?)(%?)/.exec(live.getAttribute(name) ?? ""));
  const [width, height] = sizes.map((size) => (size ? size[1] + (size[2] || "px") : "auto"));
  const key = `${width} ${height}`;
  return { key, css: `[${SIZE_MARK}="${key}"] { width: ${width}; height: ${height}; }` };
}

/** Each eye has a canvas in the video's place. The page's own video stays the only player, and the only sound. */
export function mirrorVideos({ mirror, styles, problems, loop }: CopySession): Undo {
  const sizeRules = new Map<string, Undo>();

  const follow = (live: HTMLVideoElement, copies: HTMLCanvasElement[]): Undo => {
    const poster = createHtml(document, "img");
    let shown = "";
    let blankFrames = 0;
    let stopStepping: Undo | undefined;

    const showsPoster = (): boolean =>
      poster.naturalWidth > 0 &&
      (live.readyState < HAVE_CURRENT_DATA || (live.played.length === 0 && live.currentTime === 0));
    const resize = (): void => {
      const { key, css } = sizeRule(live);
      if (!sizeRules.has(key)) sizeRules.set(key, styles.addEyeCss(css));
      if (live.poster && poster.src !== live.poster) poster.src = live.poster;
      const sizes = showsPoster() ? [poster.naturalWidth, poster.naturalHeight] : [live.videoWidth, live.videoHeight];
      const [width, height] = sizes[0] > 0 ? sizes : DEFAULT_SIZE;
      for (const copy of copies) {
        if (copy.getAttribute(SIZE_MARK) !== key) copy.setAttribute(SIZE_MARK, key);
        if (copy.width !== width || copy.height !== height) Object.assign(copy, { width, height });
      }
      shown = "";
    };
    const withhold = (cause: string): void => {
      paintNotice(copies, cause);
      problems.report({
        code: "video-unavailable",
        place: describeElement(live),
        cause,
        advice: "Leave VR to watch it.",
      });
    };
    const step = (): void => {
      const captions = captionsOf(live);
      const state = JSON.stringify([live.currentTime, captions]);
      if (state === shown) return;
      shown = state;
      if (live.mediaKeys) return withhold("This video is copy-protected and cannot be shown in VR.");
      if (showsPoster()) return void paint(poster, copies);
      if (live.readyState < HAVE_CURRENT_DATA || live.videoWidth === 0) return;
      const isDrawn = paint(live, copies);
      if (blankFrames >= 0) blankFrames = isDrawn && !isBlank(copies[0]) ? -1 : blankFrames + 1;
      if (blankFrames >= BLANK_FRAMES) withhold("This browser does not let VR copy the video's picture.");
      paintCaptions(captions, copies);
    };

    resize();
    return undoAll(
      watchVisibility(copies[0], (isVisible) => {
        stopStepping?.();
        stopStepping = isVisible ? loop.on("media", step) : undefined;
      }),
      () => stopStepping?.(),
      listen(poster, "load", resize),
      ...["resize", "loadeddata", "playing", "seeked", "emptied"].map((type) => listen(live, type, resize)),
      mirror.attributeChanged.on(
        (changed, name) => changed === live && /^(width|height|poster)$/.test(name) && resize(),
      ),
    );
  };

  return undoAll(
    mirror.watch("video", (live, copies) =>
      "videoWidth" in live ? follow(live as HTMLVideoElement, copies as HTMLCanvasElement[]) : undefined,
    ),
    () => undoAll(...sizeRules.values())(),
  );
}

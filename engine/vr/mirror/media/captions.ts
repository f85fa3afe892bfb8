import { paintText } from "./painting.ts";

/** As in WebVTT, a line takes about a twentieth of the picture's height; but the eyes have few pixels to spare. */
const TEXT_SHARE = { ofHeight: 0.075, ofWidth: 0.05 };
const LINE_EM = 1.3;
const WIDTH_SHARE = 0.92;

export interface Caption {
  text: string;
  isAtTop: boolean;
}

export function captionTracks(video: HTMLVideoElement): TextTrack[] {
  return [...video.textTracks].filter(({ kind }) => kind === "captions" || kind === "subtitles");
}

/** What the browser would draw over the video now, without its markup. */
export function captionsOf(video: HTMLVideoElement): Caption[] {
  const cues = captionTracks(video).flatMap(({ mode, activeCues }) =>
    mode === "showing" ? [...(activeCues ?? [])] : [],
  );
  return (cues as VTTCue[]).map((cue) => ({
    text: cue.getCueAsHTML().textContent ?? "",
    isAtTop: cue.line !== "auto" && (cue.snapToLines ? cue.line >= 0 && cue.line < 8 : cue.line < 50),
  }));
}

/** Greedy line breaking: between words, and anywhere in scripts that have no spaces. */
function wrap(text: string, fits: (line: string) => boolean): string[] {
  const lines = [""];
  for (const piece of text.match(/[\u2e80-\u9fff]|[^\s\u2e80-\u9fff]+|\s/g) ?? []) {
    const last = lines.length - 1;
    if (piece !== "\n" && fits(lines[last] + piece)) lines[last] += piece;
    else lines.push(piece.trim());
  }
  return lines.map((line) => line.trim()).filter(Boolean);
}

function drawCaptions(captions: Caption[], context: CanvasRenderingContext2D): void {
  const { width, height } = context.canvas;
  const size = Math.min(height * TEXT_SHARE.ofHeight, width * TEXT_SHARE.ofWidth);
  const step = Math.ceil(size * LINE_EM);
  Object.assign(context, { font: `${size}px system-ui, sans-serif`, textAlign: "center", textBaseline: "middle" });
  const widthOf = (line: string): number => context.measureText(line).width;
  for (const isAtTop of [false, true]) {
    const texts = captions.filter((caption) => caption.isAtTop === isAtTop).map(({ text }) => text);
    const lines = wrap(texts.join("\n"), (line) => widthOf(line) <= width * WIDTH_SHARE);
    lines.forEach((line, index) => {
      const top = Math.round(isAtTop ? size / 2 : height - size / 2 - lines.length * step) + index * step;
      context.fillStyle = "#000c";
      context.fillRect((width - widthOf(line) - size / 2) / 2, top, widthOf(line) + size / 2, step);
      context.fillStyle = "#fff";
      context.fillText(line, width / 2, top + step / 2, width * WIDTH_SHARE);
    });
  }
}

/** Draws over the picture in each eye's canvas. */
export function paintCaptions(captions: Caption[], canvases: readonly HTMLCanvasElement[]): void {
  for (const canvas of captions.length > 0 ? canvases : [])
    paintText(canvas, (context) => drawCaptions(captions, context));
}

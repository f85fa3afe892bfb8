// The eyes show a video by drawing its frames on canvases. This records a clip, plays it, and does the same.
import { createHtml } from "../../../engine/core/index.ts";
import { broken, eachFrame, type Finding, good, poor } from "./finding.ts";

const CLIP_MS = 1200;
const CLIP_FPS = 30;
const SMOOTH_FPS = 15;

function createContext(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(createHtml(document, "canvas"), { width, height });
  return canvas.getContext("2d") as CanvasRenderingContext2D;
}

/** Each frame has another colour. */
async function recordClip(): Promise<Blob> {
  const context = createContext(640, 360);
  const stream = context.canvas.captureStream(CLIP_FPS);
  const recorder = new MediaRecorder(stream);
  const recorded = new Promise<BlobEvent>((resolve) => recorder.addEventListener("dataavailable", resolve));
  recorder.start();
  await eachFrame(CLIP_MS, (ms) => {
    context.fillStyle = `hsl(${(330 * ms) / CLIP_MS} 90% 50%)`;
    context.fillRect(0, 0, context.canvas.width, context.canvas.height);
  });
  recorder.stop();
  for (const track of stream.getTracks()) track.stop();
  return (await recorded).data;
}

export function judgeVideo(framesSeen: number): Finding {
  const fps = Math.round((1000 * framesSeen) / CLIP_MS);
  if (framesSeen < 2) return broken("A playing video gave no frames, so videos will be blank or frozen in VR.");
  if (fps < SMOOTH_FPS) return poor(`Only ${fps} of ${CLIP_FPS} frames a second were copied, so videos will stutter.`);
  return good(`${Math.min(fps, CLIP_FPS)} of ${CLIP_FPS} frames a second were copied.`);
}

export async function checkVideo(): Promise<Finding> {
  const src = URL.createObjectURL(await recordClip());
  const video = Object.assign(createHtml(document, "video"), { src, muted: true, playsInline: true });
  const copy = createContext(1, 1);
  const colors = new Set<string>();
  try {
    await video.play();
    await eachFrame(CLIP_MS, () => {
      copy.drawImage(video, 0, 0, 1, 1);
      colors.add(copy.getImageData(0, 0, 1, 1).data.join());
    });
  } finally {
    video.pause();
    URL.revokeObjectURL(src);
  }
  return judgeVideo(colors.size);
}

import { createHtml } from "../../../core/dom/nodes.ts";
import { Cleanup } from "../../../core/undo.ts";
import type { OverlayHitTest } from "../../input/gaze/gaze.ts";
import { captionsOf, paintCaptions } from "../../mirror/media/captions.ts";
import { isBlank, paintNotice } from "../../mirror/media/painting.ts";
import type { Hud } from "../hud.ts";
import { Surface } from "../surface.ts";
import { degreesOf } from "../viewpoint.ts";
import { togglePlay, type Viewing, videoControls } from "./video-controls.ts";
import { frameVideo } from "./video-framing.ts";

/** As in the middle of a cinema: 62° wide, and far enough that 3D films have room in front of it. */
const SCREEN = { widthTangent: 1.2, heightTangent: 0.75, distanceCm: 500 };
/** No phone shows one eye more than this. */
const MAX_WIDTH_PX = 1280;
const HAVE_CURRENT_DATA = 2;
const BLANK_FRAMES = 10;
/** The page goes dark, and so does a cursor that has nothing to point at. */
const CSS = `
.vr__frame, .vr__floor, .vr__carets { visibility: hidden; }
.vr__eye { background: #000; }
.vr__screen canvas { display: block; background: #000; outline: 2px solid #1d263d; }
.vr__eye:not(:has(.vr__card)) .vr__cursor { opacity: 0; }`;

/** Shows a video alone on a large screen, each eye its own half if it is 3D. The page's element stays the player. */
export function showVideoScreen(hud: Hud, video: HTMLVideoElement): void {
  const { stage, gaze, loop, head, layout } = hud.session;
  hud.controls?.close();
  const cleanup = new Cleanup();
  const viewing: Viewing = { packing: "flat", isSwapped: false };
  const surface = new Surface(stage, "vr__screen");
  const canvases = surface.layers.map((layer) => layer.appendChild(createHtml(document, "canvas")));
  const yaw = layout === "scene" ? head.angles.yaw : 0;
  let shown = "";
  let blankFrames = 0;

  const fit = (sourceWidth: number, aspect: number): void => {
    const width = Math.round(Math.min(MAX_WIDTH_PX, Math.max(sourceWidth, MAX_WIDTH_PX / 2)));
    const height = Math.round(width / aspect);
    if (canvases[0].width === width && canvases[0].height === height) return;
    for (const canvas of canvases) Object.assign(canvas, { width, height });
    const tangent = Math.min(SCREEN.widthTangent / width, SCREEN.heightTangent / height);
    surface.place({ yaw, pitch: 0, distance: SCREEN.distanceCm, tangent });
  };

  const draw = (): void => {
    if (!video.isConnected) return cleanup.run();
    const { currentTime, readyState, videoWidth, videoHeight } = video;
    const captions = captionsOf(video);
    const state = JSON.stringify([currentTime, readyState, videoWidth, videoHeight, viewing, captions]);
    if (state === shown) return;
    shown = state;
    const framings = canvases.map((_, eye) =>
      frameVideo(videoWidth || 16, videoHeight || 9, viewing.packing, viewing.isSwapped ? 1 - eye : eye),
    );
    fit(framings[0].crop[3] * framings[0].aspect, framings[0].aspect);
    if (video.mediaKeys) return paintNotice(canvases, "This video is copy-protected and cannot be shown in VR.");
    if (videoWidth === 0) return paintNotice(canvases, "No picture yet. Look down for the controls.");
    if (readyState < HAVE_CURRENT_DATA) return;
    // A video's frame holds still until this task ends, so both eyes get the same one.
    canvases.forEach((canvas, eye) => {
      const context = canvas.getContext("2d");
      context?.clearRect(0, 0, canvas.width, canvas.height);
      context?.drawImage(video, ...framings[eye].crop, 0, 0, canvas.width, canvas.height);
    });
    if (blankFrames >= 0) blankFrames = isBlank(canvases[0]) ? blankFrames + 1 : -1;
    if (blankFrames >= BLANK_FRAMES) paintNotice(canvases, "This browser does not let VR copy the video's picture.");
    paintCaptions(captions, canvases);
  };

  // It is hit all round, so that the hidden page is not. A tap plays and pauses; a dwell is just watching.
  const region = { copies: [], activate: () => togglePlay(hud, video) };
  const display: OverlayHitTest = () => ({ element: canvases[0], depth: SCREEN.distanceCm, region });

  hud.controls = {
    look: "video",
    width: 760,
    edge: -degreesOf(SCREEN.heightTangent / 2) + 4,
    yaw,
    rows: () => videoControls(hud, video, viewing, cleanup.run),
    close: cleanup.run,
  };
  cleanup.add(surface.remove, stage.addStyle(CSS), gaze.addDisplay(display), loop.on("media", draw), () => {
    hud.controls = null;
    gaze.rest();
  });
  if (video.paused) togglePlay(hud, video);
}

import { captionTracks } from "../../mirror/media/captions.ts";
import { type Cell, REPEATING } from "../cell.ts";
import type { Hud } from "../hud.ts";
import { ICONS } from "../icons.ts";
import type { Packing } from "./video-framing.ts";

export interface Viewing {
  packing: Packing;
  isSwapped: boolean;
}

const PACKINGS: [Packing, string][] = [
  ["flat", "Flat"],
  ["side-by-side", "Side by side"],
  ["over-under", "Over-under"],
];
const [PLAY, PAUSE] = ["M7 4v16l13-8z", "M8 5v14m8-14v14"];

function clock(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
}

export function togglePlay(hud: Hud, video: HTMLVideoElement): void {
  if (!video.paused) return video.pause();
  video.play().catch(({ name }: DOMException) => {
    // A dwell is no gesture, and the browser may want one before it makes a sound.
    if (name === "NotAllowedError") hud.note("Press the viewer's button to start the video.");
    else if (name !== "AbortError") hud.note("The browser cannot play this video.");
  });
}

/** Goes through the video's caption tracks, and then switches them off. */
function captionsButton(video: HTMLVideoElement): Cell[] {
  const tracks = captionTracks(video);
  const shown = tracks.findIndex(({ mode }) => mode === "showing");
  const press = (): void => {
    for (const track of tracks) if (track.mode === "showing") track.mode = "disabled";
    if (shown + 1 < tracks.length) tracks[shown + 1].mode = "showing";
  };
  const label = (tracks.length > 1 && tracks[shown]?.language.toUpperCase()) || "CC";
  return tracks.length > 0 ? [{ name: "Captions", label, isOn: shown >= 0, press }] : [];
}

export function videoControls(hud: Hud, video: HTMLVideoElement, viewing: Viewing, close: () => void): Cell[][] {
  const { currentTime, duration, paused, muted } = video;
  const skip = (seconds: number, label: string): Cell => ({
    label,
    pace: REPEATING,
    isDisabled: video.seekable.length === 0,
    press: () => Object.assign(video, { currentTime: video.currentTime + seconds }),
  });
  const time = Number.isFinite(duration) ? `${clock(currentTime)} / ${clock(duration)}` : clock(currentTime);
  return [
    [
      skip(-60, "−1 m"),
      skip(-10, "−10 s"),
      { name: paused ? "Play" : "Pause", icon: paused ? PLAY : PAUSE, press: () => togglePlay(hud, video) },
      skip(10, "+10 s"),
      skip(60, "+1 m"),
      { name: "Time", label: time, look: "value faint", span: 2.2 },
      { label: "Mute", isOn: muted, press: () => Object.assign(video, { muted: !video.muted }) },
      ...captionsButton(video),
    ],
    [
      ...PACKINGS.map(([packing, label]) => ({
        label,
        span: packing === "flat" ? 1 : 2,
        isOn: viewing.packing === packing,
        press: () => Object.assign(viewing, { packing }),
      })),
      {
        label: "Swap eyes",
        span: 1.9,
        isOn: viewing.isSwapped,
        isDisabled: viewing.packing === "flat",
        press: () => Object.assign(viewing, { isSwapped: !viewing.isSwapped }),
      },
      { name: "Close", icon: ICONS.close, look: "quiet", press: close },
    ],
  ];
}

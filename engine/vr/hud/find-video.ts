import type { HudSession } from "./session.ts";

function rank(video: HTMLVideoElement): number[] {
  // A muted one that plays is likely a backdrop.
  return [Number(!video.paused && !video.muted), Number(video.played.length > 0 && !video.muted), video.offsetWidth];
}

/** The video that the user most likely means: the one they hear, else the one they last heard, else the largest. */
export function findVideo({ mirror }: HudSession): HTMLVideoElement | undefined {
  const videos = [...mirror.roots].flatMap((root) => [...root.querySelectorAll("video")]);
  const byRank = (a: HTMLVideoElement, b: HTMLVideoElement): number =>
    rank(b).reduce((order, value, index) => order || value - rank(a)[index], 0);
  return videos.filter((video) => video.currentSrc || video.srcObject).sort(byRank)[0];
}

import { invert, type Matrix, multiply, toCss } from "../../../math/matrix.ts";
import type { Player } from "../../scene/player.ts";

/** Plays a rigid clip as Web Animations, on the elements that hold each part's live leaves. */
export function animateParts(parts: Map<number, HTMLElement>, player: Player, matrix: Matrix): Animation[] {
  const animations: Animation[] = [];
  if (!player.clip) return animations;
  const undone = invert(matrix);
  const duration = player.clip.duration * 1000;
  for (const [part, element] of parts) {
    const keyframes = player
      .keyframesOf(part)
      .map(({ offset, matrix: pose }) => ({ offset, transform: toCss(multiply(matrix, pose, undone)) }));
    if (keyframes.length === 0) continue;
    const direction = player.speed < 0 ? "reverse" : "normal";
    const animation = element.animate(keyframes, {
      duration,
      direction,
      fill: "both",
      iterations: player.loops ? Infinity : 1,
    });
    const elapsed = player.speed < 0 ? duration - player.seconds * 1000 : player.seconds * 1000;
    animation.playbackRate = Math.abs(player.speed);
    // Each eye has its own clock, but in one frame they all tell the same instant.
    animation.startTime = Number(animation.timeline?.currentTime) - elapsed / animation.playbackRate;
    animations.push(animation);
  }
  return animations;
}

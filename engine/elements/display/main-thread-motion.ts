import { ancestry } from "../../dom/nodes.ts";
import { type Undo, undoAll } from "../../undo.ts";

const NO_MOVE: Record<string, string> = { transform: "scale(1)", translate: "0px", rotate: "0deg", scale: "1" };

/**
 * A picture undoes the transforms around it, as they were when it was drawn. The compositor runs their animations
 * ahead of that, so the picture would wobble. It takes no animation that has another one added to it.
 */
export function keepMotionOnMainThread(host: Element): Undo {
  const added = ancestry(host).flatMap((element) => {
    const running = element.getAnimations().filter(({ playState }) => playState === "running");
    const keyframes = running.flatMap(({ effect }) => (effect as KeyframeEffect).getKeyframes());
    const moved = Object.entries(NO_MOVE).filter(([name]) => keyframes.some((keyframe) => name in keyframe));
    if (moved.length === 0) return [];
    const still = Object.fromEntries(moved);
    return element.animate([still, still], { duration: 1000, iterations: Infinity, composite: "add" });
  });
  return undoAll(...added.map((animation) => () => animation.cancel()));
}

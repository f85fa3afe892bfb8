import { ancestry } from "../../core/dom/nodes.ts";
import { listen, type Undo, undoAll } from "../../core/undo.ts";

const NO_MOVE: Record<string, string> = { transform: "scale(1)", translate: "0px", rotate: "0deg", scale: "1" };

function addStillAnimation(element: Element): Animation | undefined {
  const effects = element.getAnimations().map(({ effect }) => effect as KeyframeEffect);
  const keyframes = effects.flatMap((effect) => (effect.composite === "add" ? [] : effect.getKeyframes()));
  const moved = Object.entries(NO_MOVE).filter(([name]) => keyframes.some((keyframe) => name in keyframe));
  if (moved.length === 0) return undefined;
  const still = Object.fromEntries(moved);
  return element.animate([still, still], { duration: 1000, iterations: Infinity, composite: "add" });
}

/**
 * A picture undoes the transforms around it, as they were when it was drawn. The compositor runs their animations
 * ahead of that, so the picture would wobble. It takes no animation that has another one added to it.
 */
export function keepMotionOnMainThread(host: Element): Undo {
  const holds = ancestry(host).map((element) => {
    let added = addStillAnimation(element);
    const renew = ({ target }: Event): void => {
      if (target !== element) return;
      added?.cancel();
      added = addStillAnimation(element);
    };
    return undoAll(listen(element, "animationstart", renew), listen(element, "transitionrun", renew), () =>
      added?.cancel(),
    );
  });
  return undoAll(...holds);
}

import type { Root } from "../../../core/dom/nodes.ts";
import { listen, undoAll } from "../../../core/undo.ts";
import { ANIMATED } from "../../mirror/hook/events.ts";
import type { CopySession } from "../../mirror/session.ts";
import type { Outbox, Sender } from "./outbox.ts";

function describe(animation: Animation, effect: KeyframeEffect): string {
  const { playState, playbackRate, currentTime } = animation;
  const timing = { ...effect.getTiming(), composite: effect.composite, pseudoElement: effect.pseudoElement };
  const state = { keyframes: effect.getKeyframes(), timing, playState, playbackRate, currentTime };
  return JSON.stringify(state, (_, value: unknown) => (value === Infinity ? "Infinity" : value));
}

/** Sends the animations that script starts. Those of CSS start by themselves in the eyes. */
export function sendAnimations({ mirror }: CopySession, out: Outbox): Sender {
  const due = new Set<Root>();
  const sent = new Map<Animation, { id: number; target: number }>();

  const scan = (root: Root): void => {
    for (const animation of root.getAnimations()) {
      const effect = animation.effect as KeyframeEffect | null;
      const target = out.idOfLive(effect?.target);
      const isOfCss = "animationName" in animation || "transitionProperty" in animation;
      if (!effect || !target || isOfCss || typeof animation.currentTime !== "number") continue;
      const id = sent.get(animation)?.id ?? out.newId();
      sent.set(animation, { id, target });
      out.add("animation", id, target, describe(animation, effect));
    }
  };
  return {
    send() {
      for (const root of due) scan(root);
      due.clear();
      for (const [animation, { id, target }] of sent) {
        const { playState, replaceState, effect } = animation;
        const isOver = playState === "finished" && effect?.getComputedTiming().progress === null;
        if (!isOver && playState !== "idle" && replaceState !== "removed" && out.copyAt(target)) continue;
        sent.delete(animation);
        out.add("animation", id, target, null);
      }
    },
    stop: mirror.watchRoots((live) => {
      due.add(live);
      return undoAll(
        listen(live, ANIMATED, () => due.add(live), { capture: true }),
        mirror.refreshed.on((node) => node.getRootNode() === live && due.add(live)),
        () => due.delete(live),
      );
    }),
  };
}

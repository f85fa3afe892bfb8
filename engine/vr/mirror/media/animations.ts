import type { Root } from "../../../core/dom/nodes.ts";
import { RoundRobin } from "../../../core/round-robin.ts";
import { listen, type Undo, undoAll } from "../../../core/undo.ts";
import { ANIMATED } from "../hook/events.ts";
import type { MirrorSession } from "../session.ts";
import type { Mirror } from "../tree/mirror.ts";

/** Less than a frame, and more than the rounding of two documents' clocks. */
const MAX_DRIFT_MS = 4;
const CHECKED_PER_FRAME = 32;

function effectOf(animation: Animation): KeyframeEffect | null {
  return animation.effect as KeyframeEffect | null;
}

function cssNameOf(animation: Animation): string | undefined {
  return (animation as Partial<CSSAnimation>).animationName;
}

/** The CSS animation on `element` that is to it what `animation` is to its own target. */
function counterpart(
  animation: Animation,
  candidates: Map<Element, Animation[]>,
  element?: Element,
): Animation | undefined {
  const isSame = (other: Animation): boolean =>
    cssNameOf(other) === cssNameOf(animation) && effectOf(other)?.pseudoElement === effectOf(animation)?.pseudoElement;
  return element && candidates.get(element)?.find(isSame);
}

function byTarget(root: Root): Map<Element, Animation[]> {
  const found = new Map<Element, Animation[]>();
  for (const animation of root.getAnimations()) {
    const target = effectOf(animation)?.target;
    if (target && !("transitionProperty" in animation)) found.set(target, [...(found.get(target) ?? []), animation]);
  }
  return found;
}

/** A `ScrollTimeline`, or with a subject a `ViewTimeline`. */
type ScrollDriven = AnimationTimeline & { source?: Element | null; subject?: Element; axis?: string };
type TimelineType = new (options: object) => AnimationTimeline;

/** The options that tie an animation to the copy of its scroller. None for one that runs on time. */
function scrollOptions(mirror: Mirror, leader: Animation, eye: number): object {
  const { source, subject, axis } = (leader.timeline ?? {}) as ScrollDriven;
  const copy = mirror.copiesOf(subject ?? source ?? document.head)[eye];
  if (!axis || !copy) return {};
  const Timeline: TimelineType = Reflect.get(
    copy.ownerDocument.defaultView ?? window,
    subject ? "ViewTimeline" : "ScrollTimeline",
  );
  const { rangeStart, rangeEnd } = leader as Animation & { rangeStart?: unknown; rangeEnd?: unknown };
  return { timeline: new Timeline({ source: copy, subject: copy, axis }), rangeStart, rangeEnd };
}

/** Starts `follower` at the moment that puts it in phase with `leader`. The two run on different clocks. */
function align(leader: Animation, follower: Animation): void {
  const time = leader.currentTime;
  const now = follower.timeline?.currentTime;
  if (typeof time !== "number" || typeof now !== "number") return;
  const isRunning = leader.playState === "running" && leader.playbackRate !== 0;
  const hasDrifted = Math.abs(Number(follower.currentTime ?? Number.POSITIVE_INFINITY) - time) > MAX_DRIFT_MS;
  if (!hasDrifted && follower.playState === leader.playState && follower.playbackRate === leader.playbackRate) return;
  follower.playbackRate = leader.playbackRate;
  if (isRunning) follower.startTime = now - time / leader.playbackRate;
  else if (leader.playState === "finished") follower.finish();
  else {
    follower.pause();
    follower.currentTime = time;
  }
}

/** CSS animations start by themselves in the eyes, but from their beginning. */
function alignCssAnimations(mirror: Mirror, live: Map<Element, Animation[]>, copies: readonly Root[]): void {
  const [left, right] = copies.map(byTarget);
  for (const [target, animations] of left) {
    const original = mirror.liveOf(target);
    if (!original) continue;
    for (const animation of animations.filter(cssNameOf)) {
      const leader = counterpart(animation, live, original);
      const twin = right && counterpart(animation, right, mirror.copiesOf(original)[1]);
      const styleIn = (element: Element): CSSStyleDeclaration =>
        getComputedStyle(element, effectOf(animation)?.pseudoElement);
      // Pausing from script overrides `animation-play-state` for good, so where CSS pauses, only the time is set.
      const isPausedByCss = (one: Animation | undefined, element: Element): boolean =>
        one?.playState === "paused" && styleIn(element).animationPlayState.includes("paused");
      const names = leader ? [] : styleIn(original).animationName.split(", ");
      const hasEnded = names.includes(cssNameOf(animation) ?? "") && original.checkVisibility();
      if (isPausedByCss(leader, original)) animation.currentTime = leader?.currentTime ?? null;
      else if (leader && !isPausedByCss(animation, target)) align(leader, animation);
      else if (hasEnded && Number.isFinite(animation.effect?.getComputedTiming().endTime)) animation.finish();
      else if (hasEnded) for (const canceled of [animation, twin]) canceled?.cancel();
      if (twin && isPausedByCss(animation, target)) twin.currentTime = animation.currentTime;
      else if (twin) align(animation, twin);
    }
  }
}

/** Keeps CSS animations in phase with the page and between the eyes, and repeats those that script starts. */
export function mirrorAnimations({ mirror, loop }: MirrorSession): Undo {
  const due = new Set<Root>();
  const scripted = new Map<Animation, Animation[]>();
  const polled = new RoundRobin<Animation>();

  const forget = (leader: Animation): void => {
    for (const follower of scripted.get(leader) ?? []) follower.cancel();
    scripted.delete(leader);
    polled.delete(leader);
  };
  const follow = (leader: Animation): void => {
    const effect = effectOf(leader);
    const targets = effect?.target ? mirror.copiesOf(effect.target) : [];
    const mayRewind = "axis" in (leader.timeline ?? {});
    const hasEffect = mayRewind || leader.playState !== "finished" || effect?.getComputedTiming().progress !== null;
    if (!effect || !targets[0] || !hasEffect || leader.playState === "idle" || leader.replaceState === "removed")
      return forget(leader);
    const known = scripted.get(leader)?.[0];
    if (!known || effectOf(known)?.target !== targets[0]) {
      forget(leader);
      const options = { ...effect.getTiming(), composite: effect.composite, pseudoElement: effect.pseudoElement };
      scripted.set(
        leader,
        targets.map((copy, eye) =>
          copy.animate(effect.getKeyframes(), { ...options, ...scrollOptions(mirror, leader, eye) }),
        ),
      );
      polled.add(leader);
    }
    for (const follower of scripted.get(leader) ?? []) align(leader, follower);
  };
  const scan = (root: Root): void => {
    const live = byTarget(root);
    for (const animations of live.values())
      for (const animation of animations) if (!cssNameOf(animation)) follow(animation);
    alignCssAnimations(mirror, live, mirror.copiesOf(root));
  };
  const scanDue = (): void => {
    for (const root of due) scan(root);
    due.clear();
  };

  return undoAll(
    mirror.watchRoots((live, [left]) => {
      const markDue = (): void => void due.add(live);
      const onAnimated = ({ target, detail: wasEdited }: CustomEvent): void => {
        if (wasEdited) for (const leader of scripted.keys()) if (effectOf(leader)?.target === target) forget(leader);
        markDue();
      };
      markDue();
      return undoAll(
        listen(live, ANIMATED, onAnimated, { capture: true }),
        listen(left, "animationstart", markDue, { capture: true }),
        () => due.delete(live),
      );
    }),
    // In a storm the mirror is never current.
    mirror.changed.on(() => mirror.isCurrent || due.forEach(scan)),
    loop.on("media", () => {
      // An animation often starts on an element whose copies are still to come.
      if (mirror.isCurrent) scanDue();
      polled.visit(CHECKED_PER_FRAME, follow);
    }),
    () => [...scripted.keys()].forEach(forget),
  );
}

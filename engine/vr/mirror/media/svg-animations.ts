import { styleOf } from "../../../core/dom/nodes.ts";
import { listen, type Undo, undoAll } from "../../../core/undo.ts";
import type { MirrorSession } from "../session.ts";

const MAX_DRIFT_S = 0.05;
const CHECK_INTERVAL_MS = 100;

/** `undefined` for one that has not begun, or has ended. */
function startOf(animation: SVGAnimationElement): number | undefined {
  try {
    return animation.getStartTime();
  } catch {
    return undefined;
  }
}

/** The present value of what an animation animates. */
function animatedValue(animation: SVGAnimationElement): string {
  const target = animation.targetElement as SVGGraphicsElement | null;
  const name = animation.getAttribute("attributeName") ?? "";
  const { animVal: transforms } = target?.transform ?? {};
  if (name === "transform" && transforms?.length) return String(DOMMatrix.fromMatrix(transforms.getItem(0).matrix));
  return target ? `${styleOf(target).getPropertyValue(name)} ${Reflect.get(target, name)?.animVal?.value}` : "";
}

/** SMIL. The copies have clocks of their own, and get none of the events or calls that begin and end an animation. */
export function mirrorSvgAnimations({ mirror, loop }: MirrorSession): Undo {
  const clocks = new Map<SVGSVGElement, number>();
  let checkedAt = 0;

  const align = (live: SVGSVGElement): void => {
    const [time, isPaused] = [live.getCurrentTime(), live.animationsPaused()];
    for (const copy of mirror.copiesOf(live)) {
      if (copy.animationsPaused() !== isPaused) copy[isPaused ? "pauseAnimations" : "unpauseAnimations"]();
      if (Math.abs(copy.getCurrentTime() - time) > (isPaused ? 0 : MAX_DRIFT_S)) copy.setCurrentTime(time);
    }
  };
  const follow = (live: SVGAnimationElement, copies: SVGAnimationElement[]): Undo | undefined => {
    let svg = live.ownerSVGElement;
    while (svg?.ownerSVGElement) svg = svg.ownerSVGElement;
    if (!svg || !live.beginElementAt) return undefined;
    const clock = svg;
    // Chromium drops a begin that lies before its last seek, so the copy's clock goes back to that moment instead.
    const beginAt = (eye: number, start: number): void => {
      const copyClock = mirror.copiesOf(clock)[eye];
      copyClock?.setCurrentTime(start);
      copies[eye].beginElement();
      copyClock?.setCurrentTime(clock.getCurrentTime());
    };
    const begin = (): void => {
      align(clock);
      const start = startOf(live);
      for (const [eye, copy] of start === undefined ? [] : copies.entries()) {
        if (Math.abs((startOf(copy) ?? Number.NaN) - Number(start)) < MAX_DRIFT_S) continue;
        beginAt(eye, Number(start));
      }
    };
    clocks.set(clock, (clocks.get(clock) ?? 0) + 1);
    begin();
    // One that has ended and frozen shows only in the value that it left.
    const mayBeFrozen =
      startOf(live) === undefined &&
      live.getAttribute("fill") === "freeze" &&
      /\d/.test(live.getAttribute("dur") ?? "");
    for (const eye of mayBeFrozen && animatedValue(live) !== animatedValue(copies[0]) ? copies.keys() : []) {
      const repeats = Number(live.getAttribute("repeatCount")) || 1;
      beginAt(eye, Math.max(0, clock.getCurrentTime() - live.getSimpleDuration() * repeats));
    }
    return undoAll(
      listen(live, "beginEvent", begin),
      listen(live, "endEvent", () => {
        for (const copy of copies) copy.endElement();
      }),
      () => {
        const left = (clocks.get(clock) ?? 1) - 1;
        if (left > 0) clocks.set(clock, left);
        else clocks.delete(clock);
      },
    );
  };

  return undoAll(
    mirror.watch("animate, animateMotion, animateTransform, set", follow),
    loop.on("media", (timeMs) => {
      if (timeMs - checkedAt < CHECK_INTERVAL_MS) return;
      checkedAt = timeMs;
      for (const clock of clocks.keys()) align(clock);
    }),
  );
}

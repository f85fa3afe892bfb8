// Interest invokers: `interestfor` shows a popover for a real hover only.
import { matches, styleOf } from "../../../core/dom/nodes.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import type { HudSession } from "../session.ts";

type Invoker = HTMLElement & { interestForElement?: HTMLElement | null };
declare const InterestEvent: new (type: string, init: EventInit & { source: Element }) => Event;

/** For `normal`. */
const DELAYS_MS = { start: 500, end: 250 };

function delayOf(invoker: Invoker, edge: "start" | "end"): number {
  const seconds = Number.parseFloat(styleOf(invoker).getPropertyValue(`interest-delay-${edge}`));
  return Number.isNaN(seconds) ? DELAYS_MS[edge] : seconds * 1000;
}

function setInterest(source: Invoker, isOn: boolean): void {
  const target = source.interestForElement;
  const event = new InterestEvent(isOn ? "interest" : "loseinterest", { source, cancelable: true });
  if (!target?.dispatchEvent(event) || !target.popover || matches(target, ":popover-open") === isOn) return;
  if (isOn) target.showPopover({ source });
  else target.hidePopover();
}

export function serveInterestInvokers({ gaze, loop }: HudSession): Undo {
  let shown: Invoker | undefined;
  let wanted: { invoker: Invoker | undefined; sinceMs: number } = { invoker: undefined, sinceMs: 0 };
  const step = (timeMs: number): void => {
    const hovered = gaze.pointer.hovered as Invoker[];
    const isOnTarget = hovered.some((element) => element === shown?.interestForElement);
    const invoker = isOnTarget ? shown : hovered.find((element) => element.interestForElement);
    if (invoker !== wanted.invoker) wanted = { invoker, sinceMs: timeMs };
    const changing = shown ?? invoker;
    if (!changing || invoker === shown || timeMs - wanted.sinceMs < delayOf(changing, shown ? "end" : "start")) return;
    shown = shown ? undefined : invoker;
    setInterest(changing, shown !== undefined);
  };
  return undoAll(() => shown && setInterest(shown, false), loop.on("gaze", step));
}

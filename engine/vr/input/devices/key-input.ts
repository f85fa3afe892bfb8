import { isDocument, matches } from "../../../core/dom/nodes.ts";
import { listen, type Undo, undoAll } from "../../../core/undo.ts";
import { focusPath } from "../../mirror/state/focus.ts";
import { scrollAtGaze } from "../scrolling/scroll.ts";
import type { InputSession } from "../session.ts";

const TURN_DEGREES = 3;
const LINE_PX = 48;
const PAGE_SHARE = 0.85;
const ALL_THE_WAY_PX = 1e7;
const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const TAKES_KEYS =
  ":read-write, select, input:not([type=button], [type=submit], [type=reset], [type=image], [type=checkbox])";
/** On a list or a date, Enter would open the browser's own picker, which cannot be seen in VR. */
const TAKES_ENTER = ":read-write:not([type^=date], [type=time], [type=month], [type=week])";

function scrollFor({ key, shiftKey }: KeyboardEvent, pagePx: number): [number, number] | undefined {
  const arrow = ARROWS[key];
  if (arrow) return [arrow[0] * LINE_PX, arrow[1] * LINE_PX];
  const down = {
    PageDown: pagePx,
    PageUp: -pagePx,
    " ": shiftKey ? -pagePx : pagePx,
    End: ALL_THE_WAY_PX,
    Home: -ALL_THE_WAY_PX,
  }[key];
  return down ? [0, down] : undefined;
}

/** Escape leaves, Enter clicks, Shift with an arrow turns and Shift+R recentres. Other keys go to the page first. */
export function handleKeys(session: InputSession): Undo {
  const { head, gaze, stage, host, mirror } = session;
  const isForPage = (event: KeyboardEvent, takers = TAKES_KEYS): boolean => {
    const focused = focusPath(host).at(-1);
    return event.ctrlKey || event.metaKey || event.altKey || (focused !== undefined && matches(focused, takers));
  };

  const commandFor = (event: KeyboardEvent): (() => void) | undefined => {
    if (gaze.offerKey(event)) return () => {};
    if (event.key === "Escape") return () => session.stop();
    if (event.key === "Enter" && !isForPage(event, TAKES_ENTER)) return () => event.repeat || gaze.click();
    if (isForPage(event)) return undefined;
    const arrow = ARROWS[event.key];
    if (event.shiftKey && arrow) return () => head.turnBy(arrow[0] * TURN_DEGREES, -arrow[1] * TURN_DEGREES);
    return event.shiftKey && event.key.toUpperCase() === "R" ? () => head.recenter() : undefined;
  };
  const before = (event: KeyboardEvent): void => {
    const command = event.isTrusted && !event.isComposing ? commandFor(event) : undefined;
    if (!command) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    command();
  };
  const after = (event: KeyboardEvent): void => {
    const distance = scrollFor(event, stage.panel.height * PAGE_SHARE);
    if (!distance || !event.isTrusted || event.defaultPrevented || isForPage(event)) return;
    const pressesButton =
      event.key === " " && focusPath(host).some((element) => matches(element, "button, input, summary"));
    if (!pressesButton && scrollAtGaze(session, ...distance)) event.preventDefault();
  };

  // Keys go to whichever frame has focus.
  return mirror.watchRoots((root) => {
    const view = isDocument(root) && root.defaultView;
    return view
      ? undoAll(listen(view, "keydown", before, { capture: true }), listen(view, "keydown", after))
      : undefined;
  });
}

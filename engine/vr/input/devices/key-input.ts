import { isDocument, matches } from "../../../core/dom/nodes.ts";
import { listen, type Undo, undoAll } from "../../../core/undo.ts";
import { focusPath } from "../../mirror/state/focus.ts";
import { isEditingHost } from "../pointer/focus-and-select.ts";
import { scrollAtGaze } from "../scrolling/scroll.ts";
import type { InputSession } from "../session.ts";
import { type ButtonPress, pressButton } from "./button.ts";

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
/** These hold focus without taking text. Any other element may take it, as a canvas or a closed shadow root can. */
const TAKES_NO_TEXT = `a, button, input, select, summary, video, audio, dialog, iframe, main, [popover], vrview,
  [tabindex="-1"]:not(canvas), [role]:not([role=textbox], [role=searchbox], [role=application], [role=grid])`;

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
  let enter: ButtonPress | undefined;
  /** What had focus when a character was last typed. */
  let typedInto: Element | undefined;

  const isForPage = (event: KeyboardEvent, takers = TAKES_KEYS): boolean => {
    const focused = focusPath(host).at(-1);
    if (event.ctrlKey || event.metaKey || event.altKey) return true;
    if (!focused || gaze.pointer.isDown) return false;
    if (isEditingHost(focused) || matches(focused, takers)) return true;
    if (matches(focused, TAKES_NO_TEXT)) return false;
    // In doubt the page gets the key, but a remote control's Enter must still click what is plainly meant.
    const clickable = gaze.target?.clickable ?? focused;
    return event.key !== "Enter" || typedInto === focused || clickable === focused;
  };

  const commandFor = (event: KeyboardEvent): (() => void) | undefined => {
    const { key, shiftKey, repeat, timeStamp } = event;
    if (gaze.offerKey(event)) return () => {};
    if (key === "Escape") return () => session.stop();
    if (key === "Enter" && (enter || !isForPage(event, TAKES_ENTER))) {
      return () => {
        if (repeat) return;
        enter?.cancel();
        gaze.pointer.modifiers = { shiftKey };
        enter = pressButton(session, timeStamp);
      };
    }
    if (key.length === 1) typedInto = focusPath(host).at(-1);
    if (isForPage(event)) return undefined;
    if (key === "ContextMenu" || (shiftKey && key === "F10")) return () => gaze.click(2);
    const arrow = ARROWS[key];
    if (shiftKey && arrow) return () => head.turnBy(arrow[0] * TURN_DEGREES, -arrow[1] * TURN_DEGREES);
    return shiftKey && key.toUpperCase() === "R" ? () => head.recenter() : undefined;
  };
  const endEnter = (how: "release" | "cancel"): void => {
    const press = enter;
    enter = undefined;
    press?.[how]();
  };
  const onKeyUp = (event: KeyboardEvent): void => {
    if (!enter || event.key !== "Enter" || !event.isTrusted) return;
    event.stopImmediatePropagation();
    endEnter("release");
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
    if (!view) return undefined;
    return undoAll(
      listen(view, "keydown", before, { capture: true }),
      listen(view, "keydown", after),
      listen(view, "keyup", onKeyUp, { capture: true }),
      // The release goes to whichever window has focus by then.
      listen(view, "blur", () => document.hasFocus() || endEnter("cancel")),
    );
  });
}

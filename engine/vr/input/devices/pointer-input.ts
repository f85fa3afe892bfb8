import { listen, type Undo, undoAll } from "../../../core/undo.ts";
import { tapped } from "../../view/hold-screen.ts";
import { scrollAtGaze } from "../scrolling/scroll.ts";
import type { InputSession } from "../session.ts";
import { type ButtonPress, pressButton } from "./button.ts";
import { raiseShield, yieldToHitTests } from "./shield.ts";

/** A press that travels less than this is a tap. A viewer's button wobbles on the glass. */
const TAP_SLOP_PX = 10;
const LINE_PX = 40;
const SWALLOWED =
  `pointerdown pointerup pointermove pointerover pointerout pointercancel mousedown mouseup mousemove mouseover
  mouseout click dblclick auxclick contextmenu touchstart touchmove touchend wheel`.split(/\s+/);

/** The shield is behind the eyes. */
const CSS = ".vr__eye { pointer-events: none } .vr__eye [data-vr-touch] { pointer-events: auto }";

type RealEvent = PointerEvent & WheelEvent;

/** Drag turns the head, a tap or click clicks what the gaze is on, a hold grabs it, and the wheel scrolls it. */
export function handlePointer(session: InputSession): Undo {
  const { stage, head, gaze } = session;
  let press: { id: number; x: number; y: number; isDrag: boolean; button: ButtonPress } | null = null;

  /** Controls in the overlay that are meant for a finger, not for gaze, carry `data-vr-touch`. */
  const touchControlAt = (event: Event): HTMLElement | undefined => {
    const { clientX: x, clientY: y } = (event as TouchEvent).changedTouches?.[0] ?? (event as MouseEvent);
    return [...stage.root.querySelectorAll<HTMLElement>("[data-vr-touch]")].findLast((control) => {
      const { left, top, right, bottom } = control.getBoundingClientRect();
      return x >= left && x < right && y >= top && y < bottom;
    });
  };
  let lowerShield: Undo | undefined;
  const cancel = (): void => {
    press?.button.cancel();
    press = null;
  };

  const handlers: Record<string, ((event: RealEvent) => void) | undefined> = {
    pointerdown({ pointerId: id, screenX: x, screenY: y, button, timeStamp, view }) {
      // A release is lost when the frame that was to get it goes.
      if (press?.id === id) cancel();
      const timeMs = timeStamp + (view?.performance.timeOrigin ?? 0) - performance.timeOrigin;
      if (button <= 2) press ??= { id, x, y, isDrag: false, button: pressButton(session, timeMs, button) };
    },
    pointermove({ pointerId, screenX, screenY }) {
      if (press?.id !== pointerId) return;
      const [x, y] = [screenX - press.x, screenY - press.y];
      if (!press.isDrag && Math.hypot(x, y) < TAP_SLOP_PX) return;
      press = { ...press, x: screenX, y: screenY, isDrag: true };
      if (!press.button.isHeld) press.button.cancel();
      // The world follows the pointer, as in a photo sphere.
      const degreesPerPx = 180 / Math.PI / stage.eyes[0].view.focalLength;
      head.turnBy(-x * degreesPerPx, y * degreesPerPx);
    },
    pointerup({ pointerId }) {
      if (press?.id !== pointerId) return;
      const { isDrag, button } = press;
      press = null;
      if (!isDrag || button.isHeld) button.release();
    },
    pointercancel: cancel,
    wheel({ deltaX, deltaY, deltaMode }) {
      const pxPerStep = [1, LINE_PX, stage.panel.height][deltaMode];
      const [x, y] = [deltaX * pxPerStep, deltaY * pxPerStep];
      if (gaze.pointer.wheel(x, y)) scrollAtGaze(session, x, y);
    },
  };

  const onEvent = (event: RealEvent): void => {
    const { type, shiftKey, ctrlKey, altKey, metaKey } = event;
    const isInShield = event.currentTarget !== window;
    // A click on a label or from the keyboard is trusted too, but is the page's own business.
    const isFromPage = type === "click" && event.target !== stage.host && (event.detail === 0 || gaze.pointer.clicking);
    if (!event.isTrusted || (isFromPage && !isInShield)) return;
    lowerShield ??= raiseShield(session, listenOn);
    const control = press ? undefined : touchControlAt(event);
    if (isInShield || !control) {
      event.stopPropagation();
      // Cancelling the press keeps focus and selection on the page as they are.
      if (event.cancelable) event.preventDefault();
    }
    gaze.pointer.modifiers = { shiftKey, ctrlKey, altKey, metaKey };
    if (!control) handlers[type]?.(event);
    else if (isInShield) stage.inertControlTouched.emit(control, event);
    if (type !== "pointerup") return;
    // A modal dialog of the page's has made the control inert.
    if (isInShield) control?.click();
    tapped.emit();
  };
  const listenOn = (view: Window): Undo =>
    undoAll(...SWALLOWED.map((type) => listen(view, type, onEvent, { capture: true, passive: false })));

  // A frame adds to the time to enter, and a mouse gives notice of itself by hovering. A finger does not.
  if (navigator.maxTouchPoints > 0) lowerShield = raiseShield(session, listenOn);
  // The page's window still gets what falls on a touch control, or on a modal dialog in the frame that opens it.
  return undoAll(cancel, listenOn(window), () => lowerShield?.(), stage.addStyle(CSS), yieldToHitTests(stage.root));
}

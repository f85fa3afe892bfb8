import { listen, type Undo, undoAll } from "../../../core/undo.ts";
import { scrollAtGaze } from "../scrolling/scroll.ts";
import type { InputSession } from "../session.ts";

/** A press that travels less than this is a tap. A viewer's button wobbles on the glass. */
const TAP_SLOP_PX = 10;
const LINE_PX = 40;
/** Real events that would otherwise reach the page's listeners, or its dialog while a modal makes the overlay inert. */
const SWALLOWED =
  `pointerdown pointerup pointermove pointerover pointerout pointercancel mousedown mouseup mousemove mouseover
  mouseout click dblclick auxclick contextmenu touchstart touchmove touchend wheel`.split(/\s+/);

/** Drag turns the head, a tap or click clicks what the gaze is on, and the wheel scrolls it. */
export function handlePointer(session: InputSession): Undo {
  const { stage, head, gaze } = session;
  let press: { id: number; x: number; y: number; isDrag: boolean } | null = null;

  /** Controls in the overlay that are meant for a finger, not for gaze, carry `data-vr-touch`. */
  const isForTouchControl = (event: Event): boolean => {
    const { clientX, clientY } = (event as TouchEvent).changedTouches?.[0] ?? (event as MouseEvent);
    return !press && Boolean(stage.shadow.elementFromPoint(clientX, clientY)?.closest("[data-vr-touch]"));
  };

  const handlers: Record<string, ((event: PointerEvent & WheelEvent) => void) | undefined> = {
    pointerdown(event) {
      if (event.button === 0) press ??= { id: event.pointerId, x: event.screenX, y: event.screenY, isDrag: false };
    },
    pointermove({ pointerId, screenX, screenY }) {
      if (press?.id !== pointerId) return;
      const [x, y] = [screenX - press.x, screenY - press.y];
      if (!press.isDrag && Math.hypot(x, y) < TAP_SLOP_PX) return;
      press = { id: pointerId, x: screenX, y: screenY, isDrag: true };
      // The world follows the pointer, as in a photo sphere.
      const degreesPerPx = 180 / Math.PI / stage.eyes[0].view.focalLength;
      head.turnBy(-x * degreesPerPx, y * degreesPerPx);
    },
    pointerup({ pointerId }) {
      if (press?.id !== pointerId) return;
      const { isDrag } = press;
      press = null;
      if (!isDrag) gaze.click();
    },
    pointercancel() {
      press = null;
    },
    wheel({ deltaX, deltaY, deltaMode }) {
      const unit = [1, LINE_PX, stage.panel.height][deltaMode];
      if (gaze.pointer.wheel(deltaX * unit, deltaY * unit)) scrollAtGaze(session, deltaX * unit, deltaY * unit);
    },
  };

  const onEvent = (event: PointerEvent & WheelEvent): void => {
    // A click on a label or from the keyboard is trusted too, but is the page's own business.
    const isFromPage =
      event.type === "click" && event.target !== stage.host && (event.detail === 0 || gaze.pointer.clicking);
    if (!event.isTrusted || isFromPage || isForTouchControl(event)) return;
    // The engine's own listeners on the window still hear it: a tap is what regains full screen.
    event.stopPropagation();
    // Cancelling the press keeps focus and selection on the page as they are.
    if (event.cancelable) event.preventDefault();
    handlers[event.type]?.(event);
  };
  return undoAll(...SWALLOWED.map((type) => listen(window, type, onEvent, { capture: true, passive: false })));
}

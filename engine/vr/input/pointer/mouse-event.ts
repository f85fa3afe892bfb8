import { isFirefox } from "../../../core/dom/browser.ts";
import type { Point } from "../../../math/plane.ts";

export type MouseInit = PointerEventInit & WheelEventInit & DragEventInit;

/** The real mouse's id, which the browser accepts from a script that took `setPointerCapture` before the hook was in. */
export function mousePointerId(): number {
  return isFirefox() ? 0 : 1;
}

function interfaceOf(type: string): "WheelEvent" | "DragEvent" | "MouseEvent" | "PointerEvent" {
  if (type === "wheel") return "WheelEvent";
  if (/^dr(ag|op)/.test(type)) return "DragEvent";
  return /^(mouse|dbl)/.test(type) ? "MouseEvent" : "PointerEvent";
}

/** Dispatches one event as a mouse at `point` would have it. Says whether the page left it uncancelled. */
export function sendMouseEvent(target: Element, type: string, { x, y }: Point, extra: MouseInit): boolean {
  const view = target.ownerDocument.defaultView;
  if (!view || !target.isConnected) return false;
  const bubbles = !/^(pointer|mouse)(enter|leave)/.test(type);
  const init = {
    ...{ bubbles, composed: bubbles, cancelable: bubbles && !/capture|cancel|drag(leave|end)/.test(type), view },
    ...{ clientX: x, clientY: y, screenX: x + view.screenX, screenY: y + view.screenY },
    ...{ pointerId: mousePointerId(), pointerType: "mouse", isPrimary: true, pressure: extra.buttons ? 0.5 : 0 },
    // -1 is "no button has changed".
    button: type.startsWith("pointer") ? -1 : 0,
    ...extra,
  };
  return target.dispatchEvent(new view[interfaceOf(type)](type, init));
}

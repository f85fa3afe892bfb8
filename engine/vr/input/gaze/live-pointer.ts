import { isFirefox } from "../../../core/dom/browser.ts";
import { ancestry, matches } from "../../../core/dom/nodes.ts";
import { Signal } from "../../../core/signal.ts";
import type { Point } from "../../../math/plane.ts";
import { standInUrl } from "../../mirror/media/frames.ts";

/** A place in editable text. */
export type Caret = [node: Node, offset: number];

const FOCUSABLE =
  "a[href], button, input, select, textarea, summary, [tabindex], [contenteditable], video[controls], audio[controls]";

/** Plays the part of a mouse on the live page, so that scripted menus open and handlers run. */
export class LivePointer {
  /** Set while a click is being dispatched. A page that cancels the press has put its own control in the browser's place. */
  clicking: { element: Element; point: Point; isPressCancelled: boolean } | null = null;
  /** When the last click began, by `performance.now()`. */
  clickedAt = Number.NEGATIVE_INFINITY;
  /** Before the first event of a click. */
  readonly pressing = new Signal();
  #chain: Element[] = [];
  #point: Point = { x: 0, y: 0 };

  /** `point` is in the viewport of the element's document. */
  moveTo(element: Element | null, point: Point = this.#point): void {
    const before = this.#chain;
    const [previous = null] = before;
    const hasMoved = Math.hypot(point.x - this.#point.x, point.y - this.#point.y) >= 0.5;
    if (element === previous && !hasMoved) return;
    const movement = { movementX: point.x - this.#point.x, movementY: point.y - this.#point.y };
    this.#point = point;
    if (element !== previous) {
      const after = ancestry(element, document);
      this.#chain = after;
      const left = before.filter((other) => !after.includes(other));
      const entered = after.filter((other) => !before.includes(other)).reverse();
      for (const family of ["pointer", "mouse"]) {
        if (previous) this.#send(previous, `${family}out`, { relatedTarget: element });
        for (const other of left) this.#send(other, `${family}leave`, { relatedTarget: element });
        if (element) this.#send(element, `${family}over`, { relatedTarget: previous });
        for (const other of entered) this.#send(other, `${family}enter`, { relatedTarget: previous });
      }
    }
    if (element) for (const type of ["pointermove", "mousemove"]) this.#send(element, type, movement);
  }

  click(element: Element, point: Point, caret?: Caret): void {
    this.moveTo(element, point);
    if (
      ancestry(element).some((other) =>
        matches(other, "button:disabled, input:disabled, select:disabled, textarea:disabled"),
      )
    )
      return;
    this.clickedAt = performance.now();
    this.pressing.emit();
    const press = { buttons: 1, detail: 1 };
    const sendsMouseEvents = this.#send(element, "pointerdown", { buttons: 1, pressure: 0.5 });
    const isPressCancelled = sendsMouseEvents && !this.#send(element, "mousedown", press);
    if (!isPressCancelled) focusFrom(element, caret);
    this.#send(element, "pointerup");
    if (sendsMouseEvents) this.#send(element, "mouseup", { detail: 1 });
    this.clicking = { element, point, isPressCancelled };
    const isAllowed = this.#send(element, "click", { detail: 1 });
    this.clicking = null;
    if (isAllowed) actForBrowser(element);
  }

  /** Says whether the page let the wheel do its usual work. */
  wheel(deltaX: number, deltaY: number): boolean {
    const [element] = this.#chain;
    return !element || this.#send(element, "wheel", { deltaX, deltaY });
  }

  #send(target: Element, type: string, extra: PointerEventInit & WheelEventInit = {}): boolean {
    const view = target.ownerDocument.defaultView;
    if (!view || !target.isConnected) return false;
    const travels = !/(enter|leave)$/.test(type);
    const { x, y } = this.#point;
    const init = {
      ...{ bubbles: travels, cancelable: travels, composed: travels, view },
      ...{ clientX: x, clientY: y, screenX: x + view.screenX, screenY: y + view.screenY },
      // The mouse's own id, so that `setPointerCapture` does not throw in the page's handlers.
      ...{ pointerId: isFirefox() ? 0 : 1, pointerType: "mouse", isPrimary: true },
      ...extra,
    };
    const Type = type === "wheel" ? view.WheelEvent : type.startsWith("mouse") ? view.MouseEvent : view.PointerEvent;
    return target.dispatchEvent(new Type(type, init));
  }
}

function focusFrom(element: Element, caret: Caret | undefined): void {
  const focusable = ancestry(element).find((other) => matches(other, FOCUSABLE)) as HTMLElement | undefined;
  if (focusable) focusable.focus({ preventScroll: true });
  else (element.ownerDocument.activeElement as HTMLElement | null)?.blur?.();
  if (caret) element.ownerDocument.getSelection()?.collapse(...caret);
}

/** What the browser does for a real click only. */
function actForBrowser(element: Element): void {
  const url = standInUrl(element);
  if (url) location.assign(url);
  if (!matches(element, "video[controls], audio[controls]")) return;
  const media = element as HTMLMediaElement;
  if (media.paused) media.play().catch(() => {});
  else media.pause();
}

// A synthetic mouse, with the event order of the Pointer Events specification, and of Chromium where that is silent.
import { ancestry, matches } from "../../../core/dom/nodes.ts";
import { Signal } from "../../../core/signal.ts";
import type { Point } from "../../../math/plane.ts";
import type { Mirror } from "../../mirror/tree/mirror.ts";
import { type DragAndDrop, startDragAndDrop } from "./drag-and-drop.ts";
import { type Caret, focusFrom, selectFrom } from "./focus-and-select.ts";
import { beginLightDismiss } from "./light-dismiss.ts";
import { type MouseInit, sendMouseEvent } from "./mouse-event.ts";

export interface PressOptions {
  /** As in `MouseEvent.button`. */
  button?: number;
  /** 2 for the second click of a double click. */
  count?: number;
  /** The place in text under the pointer. */
  caret?: Caret;
}

/** Events to be sent, with a pause wherever a real mouse would let the page's microtasks run. */
export type Steps = Generator<void, void>;

interface Press {
  element: Element;
  button: number;
  count: number;
  sendsMouseEvents: boolean;
  isCanceled: boolean;
  /** Where it began, until the pointer has gone far enough from there to start a drag and drop. */
  origin?: Point;
  dragAndDrop?: DragAndDrop;
  extendSelection?: (caret: Caret) => void;
  endLightDismiss(element: Element, point: Point): void;
}

const DRAG_THRESHOLD_PX = 4;
/** `MouseEvent.buttons` for each `button`. */
const BUTTON_BITS = [1, 4, 2];
const DISABLED = "button:disabled, input:disabled, select:disabled, textarea:disabled";

/** Plays the part of a mouse on the live page, so that scripted menus open and handlers run. */
export class LivePointer {
  /** Set while a click is being dispatched. A page that cancels the press has put its own control in the browser's place. */
  clicking: { element: Element; point: Point; isPressCanceled: boolean } | null = null;
  /** When the last click began, by `performance.now()`. */
  clickedAt = Number.NEGATIVE_INFINITY;
  /** Before the first event of a press. */
  readonly pressing = new Signal();
  /** At a press of the main button that the page has left to the browser, and at each move until its release. */
  readonly dragged = new Signal<[pressed: Element]>();
  readonly released = new Signal();
  /** The page had no context menu of its own. */
  readonly contextMenuIgnored = new Signal();
  /** The element that events go to, and its ancestors. */
  hovered: Element[] = [];
  /** In the viewport of that element's document. */
  point: Point = { x: 0, y: 0 };
  /** The real keys that were held at the last real press or move. */
  modifiers: EventModifierInit = {};
  /** What the page has asked to capture the pointer. It takes effect with the next event. */
  pendingCapture: Element | null = null;
  #capture: Element | null = null;
  #pointed: Element | null = null;
  #press: Press | null = null;
  #mirror: Mirror;

  constructor(mirror: Mirror) {
    this.#mirror = mirror;
  }

  get isDown(): boolean {
    return this.#press !== null;
  }

  /** `point` is in the viewport of the element's document. */
  moveTo(element: Element | null, point: Point = this.point, caret?: Caret): void {
    const movement = { movementX: point.x - this.point.x, movementY: point.y - this.point.y };
    const isStill = element === this.#pointed && Math.hypot(movement.movementX, movement.movementY) < 0.5;
    const press = this.#press;
    if (!isStill) this.point = point;
    this.#pointed = element;
    if (press?.dragAndDrop) return press.dragAndDrop.moveTo(element);
    if (isStill) return;
    const target = this.#retarget();
    if (!target) return;
    this.#send(target, "pointermove", movement);
    if (press?.sendsMouseEvents !== false) this.#send(target, "mousemove", movement);
    if (!press || press.isCanceled || press.button !== 0) return;
    if (caret) press.extendSelection?.(caret);
    this.dragged.emit(press.element);
    if (!press.origin || Math.hypot(point.x - press.origin.x, point.y - press.origin.y) < DRAG_THRESHOLD_PX) return;
    press.origin = undefined;
    press.dragAndDrop = startDragAndDrop(press.element, (...event) => this.#send(...event));
    if (press.dragAndDrop) this.#sendCancel(target);
  }

  /** All at once, for a caller that must know when it is over. */
  click(element: Element, point: Point): void {
    Array.from(this.down(element, point));
    Array.from(this.up());
  }

  *down(element: Element, point: Point, { button = 0, count = 1, caret }: PressOptions = {}): Steps {
    this.cancel();
    yield this.moveTo(element, point);
    this.clickedAt = performance.now();
    this.pressing.emit();
    const endLightDismiss = beginLightDismiss(this.#mirror, element, point);
    const press: Press = { element, button, count, sendsMouseEvents: false, isCanceled: true, endLightDismiss };
    this.#press = press;
    const isAllowed = this.#send(element, "pointerdown", { button });
    yield;
    // Cancelling `pointerdown` withholds the mouse events, and with them all that the browser does for a press.
    if (!isAllowed) return;
    const target = this.#connectedTarget() ?? element;
    press.sendsMouseEvents = !isDisabled(target);
    press.isCanceled = press.sendsMouseEvents && !this.#send(target, "mousedown", { button, detail: count });
    yield;
    if (press.isCanceled) return;
    const isFocusElsewhere = focusFrom(target, caret);
    if (button !== 0) return;
    press.origin = point;
    if (caret && !isFocusElsewhere) press.extendSelection = selectFrom(caret, count);
    yield this.dragged.emit(element);
  }

  *up(): Steps {
    const press = this.#press;
    if (!press) return;
    const { element, button, count: detail, dragAndDrop } = press;
    if (button === 2 && this.#send(element, "contextmenu", { button })) this.contextMenuIgnored.emit();
    this.#press = null;
    this.clickedAt = performance.now();
    const target = dragAndDrop ? undefined : this.#retarget({ button });
    const captor = this.#capture;
    dragAndDrop?.drop();
    if (target) {
      this.#send(target, "pointerup", { button });
      yield;
      if (press.sendsMouseEvents) this.#send(this.#connectedTarget() ?? target, "mouseup", { button, detail });
    }
    this.pendingCapture = null;
    this.#applyCapture();
    if (target) press.endLightDismiss(target, this.point);
    yield this.released.emit();
    const around = ancestry(element);
    const clicked = captor ?? ancestry(target ?? null).find((other) => around.includes(other));
    if (clicked && element.isConnected && !isDisabled(clicked)) yield* this.#click(clicked, press);
    if (captor) this.#retarget({ button });
  }

  /** Ends a press with no click and no drop. */
  cancel(): void {
    const press = this.#press;
    const target = this.#connectedTarget();
    this.#press = null;
    if (press?.dragAndDrop) press.dragAndDrop.cancel();
    else if (press && target) {
      this.#sendCancel(target);
      // Mouse events have no cancellation, and a script that follows them would go on dragging.
      if (press.sendsMouseEvents) this.#send(target, "mouseup", { button: press.button });
    }
    if (press) this.released.emit();
  }

  /** Says whether the page let the wheel do its usual work. */
  wheel(deltaX: number, deltaY: number, target = this.#connectedTarget()): boolean {
    return !target || this.#send(target, "wheel", { deltaX, deltaY });
  }

  *#click(element: Element, { button, count: detail, isCanceled }: Press): Steps {
    if (button !== 0) return void this.#send(element, "auxclick", { button, detail });
    this.clicking = { element, point: this.point, isPressCanceled: isCanceled };
    const isAllowed = this.#send(element, "click", { detail });
    this.clicking = null;
    if (isAllowed) actForBrowser(element);
    yield;
    if (detail === 2) this.#send(element, "dblclick", { detail });
  }

  #sendCancel(target: Element): void {
    this.#send(target, "pointercancel");
    this.pendingCapture = null;
    this.#applyCapture();
  }

  /** An element that the page removes hands the pointer on to what held it. */
  #connectedTarget(): Element | undefined {
    return this.hovered.find((element) => element.isConnected);
  }

  /** Sends the capture and boundary events that are due, and gives the target of the next event. */
  #retarget(cause?: MouseInit): Element | undefined {
    this.#applyCapture(cause);
    const target = this.#capture ?? this.#pointed;
    if (target?.isConnected !== false) this.#hover(target, cause);
    return this.#connectedTarget();
  }

  #applyCapture(cause?: MouseInit): void {
    const [before, after] = [this.#capture, this.pendingCapture?.isConnected ? this.pendingCapture : null];
    if (before === after) return;
    this.#capture = after;
    if (before) this.#send(before, "lostpointercapture");
    if (after) this.#hover(after, cause, () => this.#send(after, "gotpointercapture"));
  }

  /** `between` runs after the pointer events and before the mouse events. */
  #hover(element: Element | null, cause?: MouseInit, between?: () => void): void {
    const before = this.hovered;
    const [previous = null] = before;
    if (element === previous) return between?.();
    const after = ancestry(element, document);
    this.hovered = after;
    const left = before.filter((other) => !after.includes(other));
    const entered = after.filter((other) => !before.includes(other)).reverse();
    const cross = (family: string): void => {
      if (previous) this.#send(previous, `${family}out`, { ...cause, relatedTarget: element });
      for (const other of left) this.#send(other, `${family}leave`, { ...cause, relatedTarget: element });
      if (element) this.#send(element, `${family}over`, { ...cause, relatedTarget: previous });
      for (const other of entered) this.#send(other, `${family}enter`, { ...cause, relatedTarget: previous });
    };
    cross("pointer");
    between?.();
    cross("mouse");
  }

  #send(target: Element, type: string, extra?: MouseInit): boolean {
    const buttons = this.#press ? BUTTON_BITS[this.#press.button] : 0;
    return sendMouseEvent(target, type, this.point, { ...this.modifiers, buttons, ...extra });
  }
}

function isDisabled(element: Element): boolean {
  return ancestry(element).some((other) => matches(other, DISABLED));
}

/** What the browser does for a real click only. */
function actForBrowser(element: Element): void {
  if (!matches(element, "video[controls], audio[controls]")) return;
  const media = element as HTMLMediaElement;
  if (media.paused) media.play().catch(() => {});
  else media.pause();
}

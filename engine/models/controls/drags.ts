import { listen, type Undo, undoAll } from "../../core/undo.ts";
import type { Scene } from "../scene/scene.ts";

export interface DragStep {
  /** px since the last step. */
  x: number;
  y: number;
  /** How much farther apart two fingers are than at the last step. */
  spread: number;
  /** A second finger, the right or middle button, or Shift. */
  isSecondary: boolean;
}

export interface DragHandler {
  /** Says whether to take this press. */
  begin(event: PointerEvent): boolean;
  move(step: DragStep): void;
  end?(): void;
}

/** A press that moves less than this is a click. */
const DRAG_THRESHOLD_PX = 4;

/** Follows drags by mouse, pen and touch. A handler that listens with `capture` is asked first. */
export function followDrags(scene: Scene, handler: DragHandler, capture = false): Undo {
  const pointers = new Map<number, { x: number; y: number }>();
  const view = scene.element.ownerDocument;
  let traveled = 0;
  let isSecondary = false;
  let endClaim: Undo | undefined;
  const spread = (): number => {
    const [a, b] = pointers.values();
    return b ? Math.hypot(a.x - b.x, a.y - b.y) || 1 : 1;
  };

  function press(event: PointerEvent): void {
    if (pointers.size === 0) {
      if (scene.isDragged || !handler.begin(event)) return;
      endClaim = scene.claimDrag();
    }
    isSecondary = event.button > 0 || event.shiftKey;
    pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
  }

  function move({ pointerId, clientX, clientY }: PointerEvent): void {
    const last = pointers.get(pointerId);
    if (!last) return;
    const [x, y, before] = [(clientX - last.x) / pointers.size, (clientY - last.y) / pointers.size, spread()];
    if (traveled === 0 && Math.hypot(clientX - last.x, clientY - last.y) < DRAG_THRESHOLD_PX) return;
    traveled += Math.hypot(x, y);
    pointers.set(pointerId, { x: clientX, y: clientY });
    handler.move({ x, y, spread: spread() / before, isSecondary: isSecondary || pointers.size > 1 });
  }

  function release({ pointerId }: PointerEvent): void {
    if (!pointers.delete(pointerId) || pointers.size > 0) return;
    endClaim?.();
    handler.end?.();
  }

  function forgetDrag(): void {
    if (pointers.size === 0) traveled = 0;
  }

  /** A click with no count came from a key or from script. */
  function swallowClick(event: MouseEvent): void {
    if (traveled > 0 && event.detail > 0) event.stopPropagation();
  }

  return undoAll(
    listen(scene.element, "pointerdown", press, { capture }),
    listen(view, "pointermove", move, { capture: true }),
    ...["pointerup", "pointercancel"].map((type) => listen(view, type, release, { capture: true })),
    listen(view, "pointerdown", forgetDrag, { capture: true }),
    listen(view, "click", swallowClick, { capture: true }),
    () => endClaim?.(),
  );
}

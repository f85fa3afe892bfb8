import { pathSelector } from "../../../core/dom/path-selector.ts";
import type { Undo } from "../../../core/undo.ts";
import { type Answerer, answer } from "../../mirror/hook/questions.ts";
import type { Mirror } from "../../mirror/tree/mirror.ts";
import type { LivePointer } from "./live-pointer.ts";
import { mousePointerId } from "./mouse-event.ts";

/** Answers the page's scripts about pointer capture and hover, which the browser knows of for a real pointer only. */
export function answerPointerQueries(mirror: Mirror, pointer: LivePointer): Undo {
  const forOurPointer =
    (act: (element: Element) => boolean | undefined): Answerer =>
    (element, id) =>
      Number(id) === mousePointerId() ? (act(element as Element) ?? null) : undefined;
  const hoveredIn = (root: Node): string[] =>
    pointer.hovered.filter((element) => element.getRootNode() === root).map(pathSelector);

  return mirror.watchRoots((live) =>
    answer(live, {
      setPointerCapture: forOurPointer((element): undefined => {
        if (pointer.isDown) pointer.pendingCapture = element;
      }),
      releasePointerCapture: forOurPointer((element): undefined => {
        if (pointer.pendingCapture === element) pointer.pendingCapture = null;
      }),
      hasPointerCapture: forOurPointer((element) => pointer.pendingCapture === element),
      hovered: (root) => hoveredIn(root).join(),
      // Mouse events round the point down.
      pointed: (root, x, y) =>
        Math.hypot(Number(x) - pointer.point.x, Number(y) - pointer.point.y) < 2 ? hoveredIn(root)[0] : undefined,
    }),
  );
}

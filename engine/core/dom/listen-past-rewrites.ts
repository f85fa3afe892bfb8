import { listen, type Undo, undoAll } from "../undo.ts";

/**
 * `listen`, for a document or this window, that outlasts `document.open()`, which erases their listeners:
 * https://html.spec.whatwg.org/#document-open-steps
 */
export function listenPastRewrites<E extends Event = Event>(
  target: Document | Window,
  type: string,
  listener: (event: E) => void,
  options?: EventListenerOptions,
): Undo {
  // Adding a listener that is still there does nothing.
  const add = (): Undo => listen(target, type, listener, options);
  const observer = new MutationObserver(add);
  observer.observe(target === window ? document : (target as Document), { childList: true });
  return undoAll(add(), () => observer.disconnect());
}

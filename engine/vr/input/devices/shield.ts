// Real pointer events are caught in a blank frame. Anywhere in the page's own document they would first reach its
// capturing listeners on the window, and the browser's light dismiss, neither of which can be stopped.
import { createHtml, HTML_NAMESPACE, matches } from "../../../core/dom/nodes.ts";
import { Cleanup, listen, type Undo, undoAll } from "../../../core/undo.ts";
import { answer } from "../../mirror/hook/questions.ts";
import { topLayerOf } from "../../mirror/state/top-layer.ts";
import type { InputSession } from "../session.ts";

const FRAME_CSS =
  "position: fixed; inset: 0; z-index: -1; width: 100%; height: 100%; margin: 0; padding: 0; border: 0; opacity: 0";

/** Lets the page's own hit tests, such as `elementFromPoint`, through an element that covers it. */
export function yieldToHitTests({ style }: HTMLElement): Undo {
  return answer(document, {
    uncover: () => style.setProperty("pointer-events", "none"),
    cover: () => style.setProperty("pointer-events", "auto"),
  });
}

class Shield {
  /** Named like the overlay, so that whatever knows to pass over that passes over this. */
  readonly host = document.createElementNS(HTML_NAMESPACE, "cssvr-overlay");
  readonly frame = createHtml(document, "iframe");
  readonly cleanup = new Cleanup();

  constructor(parent: Element, listenOn: (view: Window) => Undo) {
    const { host, frame, cleanup } = this;
    host.style.cssText = "all: initial !important; display: contents !important; pointer-events: inherit !important";
    host.ariaHidden = "true";
    frame.style.cssText = FRAME_CSS;
    frame.tabIndex = -1;
    host.attachShadow({ mode: "closed" }).append(frame);
    let stopListening: Undo | undefined;
    const attach = (): void => {
      stopListening?.();
      const view = frame.contentWindow;
      if (!view) return;
      view.document.documentElement.style.cssText = "height: 100%; cursor: grab; touch-action: none";
      stopListening = listenOn(view);
    };
    // Firefox before 148 replaces the first blank document a moment later.
    cleanup.add(
      listen(frame, "load", attach),
      () => host.remove(),
      () => stopListening?.(),
    );
    parent.append(host);
    attach();
  }
}

/** Covers the screen, beneath the overlay's touch controls, and calls `listenOn` with each window that gets the events. */
export function raiseShield({ stage, mirror, loop }: InputSession, listenOn: (view: Window) => Undo): Undo {
  const main = new Shield(stage.root, listenOn);
  const topLayer = topLayerOf(mirror);
  /** A modal dialog makes everything but its own descendants inert, so it needs a shield among them. */
  let inModal: Shield | undefined;
  let topmost: Element | undefined;

  const followModal = (): void => {
    if (topLayer.size === 0 && !inModal) return;
    const open = [...topLayer.keys()].filter((element) => element.ownerDocument === document);
    const modal = open.findLast((element) => matches(element, ":modal"));
    if (inModal?.host.parentNode !== modal) {
      inModal?.cleanup.run();
      inModal = modal && new Shield(modal, listenOn);
      topmost = undefined;
      if (inModal) {
        mirror.ignore(inModal.host);
        inModal.frame.popover = "manual";
        inModal.frame.style.pointerEvents = "auto";
        inModal.cleanup.add(yieldToHitTests(inModal.frame));
      }
    }
    if (topmost !== open.at(-1)) for (const isOpen of [false, true]) inModal?.frame.togglePopover(isOpen);
    topmost = open.at(-1);
  };
  followModal();

  return undoAll(main.cleanup.run, () => inModal?.cleanup.run(), loop.on("gaze", followModal));
}

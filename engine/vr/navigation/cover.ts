import { createHtml, HTML_NAMESPACE } from "../../core/dom/nodes.ts";
import { Cleanup } from "../../core/undo.ts";
import type { Point } from "../../math/plane.ts";

export const COVER_NAME = "cssvr-cover";
const FADE_MS = 200;
/** A page that comes quickly needs no sign of progress. */
const PATIENCE_MS = 300;
const SCREEN_CSS =
  "all: initial; position: fixed; inset: 0; z-index: 2147483647; background: #0b0f19; pointer-events: none";
const RING_CSS = `position: absolute; width: 22px; height: 22px; margin: -14px; border: 3px solid #27324e;
  border-top-color: #5ee0ff; border-radius: 50%`;

/** Through a viewer's lenses a flat page is a bright blur. This keeps the screen dark until the eyes are ready. */
export class Cover {
  #host = document.createElementNS(HTML_NAMESPACE, COVER_NAME);
  #screen = Object.assign(createHtml(document, "div"), { popover: "manual" });
  #cleanup = new Cleanup();

  /** It works from the first moment of a document, and holds until `lift` or `remove`. */
  constructor() {
    this.#host.style.cssText = "all: initial !important; display: contents !important";
    this.#screen.style.cssText = SCREEN_CSS;
    this.#host.attachShadow({ mode: "closed" }).append(this.#screen);
    // Before each frame, because a dialog of the page's, or the eyes while they are empty, may have come above it.
    let request = 0;
    const keepUp = (): void => {
      request = requestAnimationFrame(keepUp);
      this.#raise();
    };
    keepUp();
    this.#cleanup.add(
      () => cancelAnimationFrame(request),
      () => this.#host.remove(),
    );
  }

  #raise(): void {
    if (!this.#host.isConnected) document.documentElement?.append(this.#host);
    if (!this.#host.isConnected) return;
    this.#screen.togglePopover(false);
    this.#screen.togglePopover(true);
  }

  /** Shows a turning ring before each eye. The places are shares of the screen's width and height. */
  showProgress(places: Point[]): void {
    const rings = places.map(({ x, y }) => {
      const ring = createHtml(document, "div");
      ring.style.cssText = `${RING_CSS}; left: ${x * 100}%; top: ${y * 100}%`;
      return ring;
    });
    this.#screen.replaceChildren(...rings);
    for (const ring of rings) {
      ring.animate({ rotate: ["0turn", "1turn"] }, { duration: 1000, iterations: Infinity });
      ring.animate({ opacity: [0, 1] }, { delay: PATIENCE_MS, duration: FADE_MS, fill: "backwards" });
    }
  }

  /** Fades what is beneath it in. */
  lift(): void {
    this.#screen.replaceChildren();
    this.#screen.animate({ opacity: [1, 0] }, { duration: FADE_MS, fill: "forwards" });
    // A hidden tab runs no animation.
    setTimeout(this.remove, FADE_MS);
  }

  readonly remove = this.#cleanup.run;
}

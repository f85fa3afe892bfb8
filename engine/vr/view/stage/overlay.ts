import { createHtml, HTML_NAMESPACE } from "../../../core/dom/nodes.ts";
import { adoptSheets, createSheet } from "../../../core/dom/sheets.ts";
import type { Undo } from "../../../core/undo.ts";
import type { Size } from "../../../math/plane.ts";
import css from "./stage.css?inline";

/** The one element that VR adds to the page: a closed shadow root whose `.vr` box covers the screen from the top layer. */
export class Overlay {
  readonly host = document.createElementNS(HTML_NAMESPACE, "cssvr-overlay");
  readonly shadow = this.host.attachShadow({ mode: "closed" });
  readonly root = createHtml(document, "div", "vr");
  #sheets: CSSStyleSheet[] = [];

  mount(): Undo {
    if (document.documentElement?.namespaceURI !== HTML_NAMESPACE) {
      throw new Error("This document is not an HTML page.");
    }
    this.addStyle(css);
    this.root.popover = "manual";
    // The eyes repeat the page, which assistive technology already has.
    this.root.setAttribute("aria-hidden", "true");
    this.shadow.append(this.root);
    document.documentElement.append(this.host);
    this.raise();
    return () => this.host.remove();
  }

  /** Puts the overlay above whatever the page has since put in the top layer. */
  raise(): void {
    if (!this.root.isConnected) return;
    this.root.togglePopover(false);
    this.root.togglePopover(true);
  }

  addStyle(text: string): Undo {
    const sheet = createSheet(document, text);
    this.#adopt([...this.#sheets, sheet]);
    return () => this.#adopt(this.#sheets.filter((other) => other !== sheet));
  }

  /** Covers what is on screen, and undoes page and pinch zoom, so that an overlay px has one physical size. */
  fit(): Size {
    const { offsetLeft = 0, offsetTop = 0, scale = 1, width = innerWidth, height = innerHeight } = visualViewport ?? {};
    const size = { width: width * scale, height: height * scale };
    const pageZoom = (this.root as { currentCSSZoom?: number }).currentCSSZoom ?? 1;
    const ownZoom = Number(this.root.style.zoom || 1);
    Object.assign(this.root.style, {
      width: `${size.width}px`,
      height: `${size.height}px`,
      zoom: String(ownZoom / pageZoom),
      transform: `translate(${offsetLeft}px, ${offsetTop}px) scale(${1 / scale})`,
    });
    return size;
  }

  #adopt(sheets: CSSStyleSheet[]): void {
    this.#sheets = sheets;
    adoptSheets(this.shadow, sheets);
  }
}

import { createHtml, createSheet, listen } from "../../engine/core/index.ts";
import css from "./enter-button.css?inline";
import { SETUP_PATH } from "./protocol.ts";

/** "Enter VR" in the corner of the screen, at one size whatever the page's viewport or zoom. */
export class EnterButton {
  // Beside the body and not in it, where frameworks that own the body leave it alone.
  readonly #host = document.createElement("cssvr-enter");
  readonly #box = createHtml(document, "div");
  readonly #error = createHtml(document, "p");
  /** One that owns the whole document can still remove it, or replace the root element. */
  readonly #watcher = new MutationObserver(() => {
    // By frames, so that a page that removes it at once cannot start an endless exchange of microtasks.
    requestAnimationFrame(() => this.#isWanted && !this.#host.isConnected && this.#mount());
  });
  #isWanted = false;

  constructor(enter: () => void) {
    const shadow = this.#host.attachShadow({ mode: "open" });
    shadow.adoptedStyleSheets = [createSheet(document, css)];
    const setup = Object.assign(createHtml(document, "a"), {
      textContent: "Set up",
      href: location.origin + SETUP_PATH,
    });
    const button = Object.assign(createHtml(document, "button"), { textContent: "Enter VR", onclick: enter });
    this.#error.role = "alert";
    this.#box.popover = "manual";
    shadow.appendChild(this.#box).append(this.#error, setup, button);
    for (const type of ["resize", "scroll"]) listen(visualViewport ?? window, type, () => this.#place());
  }

  show(error = ""): void {
    this.#error.textContent = error;
    this.#isWanted = true;
    this.#mount();
  }

  hide(): void {
    this.#isWanted = false;
    this.#watcher.disconnect();
    this.#host.remove();
  }

  #mount(): void {
    this.#watcher.disconnect();
    const root = document.documentElement;
    root?.append(this.#host);
    for (const parent of [document, root ?? document]) this.#watcher.observe(parent, { childList: true });
    if (!root) return;
    this.#place();
    this.#box.togglePopover(true);
  }

  #place(): void {
    const { offsetLeft = 0, offsetTop = 0, scale = 1, width = innerWidth, height = innerHeight } = visualViewport ?? {};
    const corner = `translate(${offsetLeft + width}px, ${offsetTop + height}px)`;
    this.#box.style.transform = `${corner} scale(${1 / scale}) translate(-100%, -100%)`;
  }
}

import { createHtml, matches } from "../../../core/dom/nodes.ts";
import { announceChange } from "../../hud/controls/set-value.ts";
import type { Mirror } from "../../mirror/tree/mirror.ts";

/** Important, because the frame's own sheets reach the host. */
const HOST_CSS = `all: initial; display: block; position: fixed; inset: 0; margin: auto; box-sizing: border-box;
  width: min(100%, 360px); height: fit-content; max-height: 100%; overflow: auto; border: 1px solid #5ee0ff;
  border-radius: 8px; color: #e9eefb; background: #1b2233; font: 17px/1.3 system-ui, sans-serif;`.replaceAll(
  ";",
  " !important;",
);
const COLORS = { plain: "", chosen: "#0b7a99", hovered: "#35446b" };

/**
 * Stands in for a `<select>`'s list. The page's own is drawn in the overlay, where this frame's words may not go,
 * so this one is put in the copy.
 */
export class OptionList {
  #select: HTMLSelectElement;
  #host: HTMLElement;
  #options = new Map<Node | undefined, HTMLOptionElement>();

  constructor(select: HTMLSelectElement, copy: Document, mirror: Mirror) {
    this.#select = select;
    this.#host = createHtml(copy, "div");
    this.#host.style.cssText = HOST_CSS;
    this.#host.setAttribute("popover", "manual");
    const root = this.#host.attachShadow({ mode: "open" });
    for (const item of select.querySelectorAll<HTMLOptionElement>("option, optgroup")) {
      if (item.closest("[hidden]")) continue;
      const canChoose = item.localName === "option" && !matches(item, ":disabled, optgroup:disabled *");
      const row = root.appendChild(createHtml(copy, "div"));
      row.textContent = item.label;
      row.style.cssText = `padding: 8px 14px; min-height: 1.3em; ${canChoose ? "cursor: pointer" : "opacity: .6"}`;
      if (canChoose) this.#options.set(row, item);
    }
    this.hover(undefined);
    // A modal dialog makes all but its own descendants inert.
    const [parent] = mirror.copiesOf(select.closest("dialog") ?? document.documentElement);
    parent?.append(this.#host);
  }

  get host(): Element {
    return this.#host;
  }

  get isStale(): boolean {
    return !this.#select.isConnected || !this.#host.isConnected;
  }

  hover(node: Node | undefined): void {
    for (const [row, { selected }] of this.#options) {
      const color = COLORS[row === node ? "hovered" : selected ? "chosen" : "plain"];
      (row as HTMLElement).style.backgroundColor = color;
    }
  }

  /** Says whether the list stays open. */
  press(node: Node | undefined): boolean {
    const option = this.#options.get(node);
    const { multiple } = this.#select;
    if (!option) return this.#host === node || node?.getRootNode() === this.#host.shadowRoot;
    const isChange = multiple || !option.selected;
    option.selected = multiple ? !option.selected : true;
    if (isChange) announceChange(this.#select);
    return multiple;
  }

  close(): void {
    this.#host.remove();
  }
}

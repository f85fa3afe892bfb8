import { ancestry, matches, type Root, styleOf } from "../../../core/dom/nodes.ts";
import { pathSelector } from "../../../core/dom/path-selector.ts";
import { adoptedSheets, adoptSheets, createSheet } from "../../../core/dom/sheets.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import { OWN_SHEET_MEDIA } from "../../mirror/tree/marks.ts";
import type { Mirror } from "../../mirror/tree/mirror.ts";

function isShown(element: Element | undefined): boolean {
  return element?.checkVisibility({ visibilityProperty: true }) ?? false;
}

/**
 * The eyes can show what the live page hides, by a hover rule, a `cssvr` rule or a media query. It then has no box to
 * press and cannot take focus, so a sheet shows it on the live page too, for as long as it is pressed or focused.
 */
export class Revealer {
  #mirror: Mirror;
  #target: Element | null = null;
  #revealed: { element: Element; display: string; sheet: CSSStyleSheet; path: string }[] = [];
  #removeSheets: Undo | undefined;

  constructor(mirror: Mirror) {
    this.#mirror = mirror;
  }

  /** Says whether it had to. */
  reveal(live: Element): boolean {
    if (isShown(live) || !isShown(this.#mirror.copiesOf(live)[0])) return false;
    this.restore();
    this.#target = live;
    const undos = ancestry(live, document).flatMap((element) => {
      const [copy] = this.#mirror.copiesOf(element);
      const { display, visibility } = styleOf(element);
      if (!copy || (display !== "none" && visibility === "visible")) return [];
      const root = element.getRootNode() as Root;
      const sheet = createSheet(element.ownerDocument, "", OWN_SHEET_MEDIA);
      this.#revealed.push({ element, display: styleOf(copy).display, sheet, path: "" });
      adoptSheets(root, [...adoptedSheets(root), sheet]);
      const others = (): CSSStyleSheet[] => adoptedSheets(root).filter((other) => other !== sheet);
      return () => adoptSheets(root, others());
    });
    this.#removeSheets = undoAll(...undos);
    this.#writeRules();
    return true;
  }

  /** Once a frame. */
  update(isPressed: boolean): void {
    if (!this.#target) return;
    const hasFocus = this.#revealed.some(({ element }) => matches(element, ":focus-within"));
    if (isPressed || (hasFocus && isShown(this.#mirror.copiesOf(this.#target)[0]))) this.#writeRules();
    else this.restore();
  }

  readonly restore: Undo = () => {
    this.#removeSheets?.();
    this.#revealed = [];
    this.#target = null;
  };

  #writeRules(): void {
    for (const entry of this.#revealed) {
      const path = pathSelector(entry.element);
      const rule = `display: ${entry.display} !important; visibility: visible !important; transition: none !important`;
      // Important rules in a layer outrank those outside, whatever their specificity.
      if (path !== entry.path) entry.sheet.replaceSync(`@layer { ${path} { ${rule} } }`);
      entry.path = path;
    }
  }
}

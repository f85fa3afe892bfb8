import { isFirefox } from "../../../core/dom/browser.ts";
import { createHtml, isDocument, type Root } from "../../../core/dom/nodes.ts";
import { adoptedSheets, adoptSheets } from "../../../core/dom/sheets.ts";
import { OWN_SHEET_MEDIA } from "../tree/marks.ts";
import { type Import, importRule } from "./imports.ts";
import type { SheetCopy } from "./sheet-copy.ts";

export interface SheetSupply {
  /** The copy of a live sheet of this root, and whether this call changed it. */
  copyOf(sheet: CSSStyleSheet, root: RootStyles): { copy: SheetCopy; changed: boolean };
  /** The engine's own sheet for one copy of a root. */
  baseSheet(copy: Root): CSSStyleSheet;
  /** The user's own sheet, which only the page's document has. */
  userSheet(root: Root): CSSStyleSheet | null;
}

function linkTo(eye: Document, target: Import, media: string): HTMLElement {
  if (target.layer === null && target.supports === null && !(target.media && media)) {
    return Object.assign(createHtml(eye, "link"), {
      rel: "stylesheet",
      href: target.url,
      media: target.media || media,
    });
  }
  return Object.assign(createHtml(eye, "style"), { textContent: importRule(target), media });
}

/** The sheets of one document or shadow root, in cascade order, in each eye. */
export class RootStyles {
  readonly live: Root;
  readonly copies: readonly Root[];
  sheets: SheetCopy[] = [];
  #supply: SheetSupply;
  #elements: { key: string; nodes: HTMLElement[] }[] = [];
  #isApplied = false;

  constructor(live: Root, copies: readonly Root[], supply: SheetSupply) {
    this.live = live;
    this.copies = copies;
    this.#supply = supply;
  }

  /** Says whether anything changed. */
  update(): boolean {
    const live = [...this.live.styleSheets, ...adoptedSheets(this.live), this.#supply.userSheet(this.live)];
    const found = live.flatMap((sheet) => (sheet && this.#isOn(sheet) ? this.#supply.copyOf(sheet, this) : []));
    const isSame =
      found.length === this.sheets.length &&
      found.every(({ copy, changed }, index) => !changed && copy === this.sheets[index]);
    const lostElements = this.#elements.some(({ nodes }) => !nodes[0].isConnected);
    if (isSame && this.#isApplied && !lostElements) return false;
    this.sheets = found.map(({ copy }) => copy);
    this.#isApplied = true;
    if (this.copies.length > 0) this.#apply();
    return true;
  }

  /** Chromium reports an alternate sheet as enabled whether or not it was chosen. Choosing one disables its rivals. */
  #isOn(sheet: CSSStyleSheet): boolean {
    if (sheet.disabled || (!sheet.ownerNode && sheet.media.mediaText === OWN_SHEET_MEDIA)) return false;
    const isAlternate = /\balternate\b/i.test((sheet.ownerNode as Element | null)?.getAttribute?.("rel") ?? "");
    if (!isAlternate || isFirefox()) return true;
    const isRival = (other: CSSStyleSheet): boolean => !other.disabled && !!other.title && other.title !== sheet.title;
    return ![...this.live.styleSheets].some(isRival) && this.live.querySelector("link[title][disabled]") !== null;
  }

  /** Adopted sheets cascade after every element's. So up to the last unread sheet, which needs a link, all are elements. */
  #apply(): void {
    const lastUnread = this.sheets.findLastIndex((sheet) => sheet.reading.unread.length > 0);
    const previous = new Map(this.#elements.map((entry) => [entry.key, entry]));
    this.#elements = [];
    const add = (key: string, create: (eye: Document) => HTMLElement): HTMLElement[] => {
      const kept = previous.get(key);
      previous.delete(key);
      const nodes = kept?.nodes[0].isConnected ? kept.nodes : this.#insert(create);
      this.#elements.push({ key, nodes });
      return nodes;
    };
    const adopted = this.sheets.filter(({ reading, media }, index) => {
      for (const target of reading.unread) add(JSON.stringify([target, media]), (eye) => linkTo(eye, target, media));
      if (index >= lastUnread || reading.rules.length === 0) return true;
      const textContent = reading.rules.join("\n");
      const [style] = add(media + textContent, (eye) =>
        Object.assign(createHtml(eye, "style"), { media, textContent }),
      );
      // Where the page's policy refuses the element, having the rules matters more than their order.
      return !(style as HTMLStyleElement).sheet;
    });
    for (const { nodes } of previous.values()) for (const node of nodes) node.remove();
    this.copies.forEach((copy, eye) => {
      adoptSheets(copy, [this.#supply.baseSheet(copy), ...adopted.map((sheet) => sheet.copies[eye])]);
    });
  }

  #insert(create: (eye: Document) => HTMLElement): HTMLElement[] {
    return this.copies.map((copy, eye) => {
      const node = create(isDocument(copy) ? copy : copy.ownerDocument);
      const last = this.#elements.at(-1)?.nodes[eye];
      if (last) last.after(node);
      else if (isDocument(copy)) (copy.head ?? copy.documentElement)?.prepend(node);
      else copy.append(node);
      return node;
    });
  }
}

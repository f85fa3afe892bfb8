import type { Root } from "../../../core/dom/nodes.ts";
import { createSheet } from "../../../core/dom/sheets.ts";
import type { CopyResources } from "./copy-resources.ts";

/** Chromium gives the body of an extension's page a font of its own. */
const UNDO_BROWSER_CSS = "body { font-family: revert-layer; font-size: revert-layer }";

interface Sheet {
  copy: CSSStyleSheet;
  rules: string[];
  markStale(): void;
}

export class CopySheets {
  #owner: Document;
  #resources: CopyResources;
  #first: CSSStyleSheet;
  #sheets = new Map<number, Sheet>();
  #stale = new Set<number>();

  constructor(owner: Document, resources: CopyResources) {
    this.#owner = owner;
    this.#resources = resources;
    this.#first = createSheet(owner, UNDO_BROWSER_CSS);
  }

  edit(id: number, media: string, kept: number, added: string[]): void {
    const markStale = (): void => void this.#stale.add(id);
    const sheet = this.#sheets.get(id) ?? { copy: createSheet(this.#owner, ""), rules: [], markStale };
    this.#sheets.set(id, sheet);
    sheet.copy.media.mediaText = media;
    sheet.rules = sheet.rules.slice(0, kept).concat(added);
    markStale();
  }

  drop(id: number): void {
    this.#sheets.delete(id);
  }

  adopt(root: Root, ids: number[]): void {
    root.adoptedStyleSheets = [this.#first, ...ids.flatMap((id) => this.#sheets.get(id)?.copy ?? [])];
  }

  /** Parses each sheet that has changed, once. */
  flush(): void {
    for (const id of this.#stale) {
      const sheet = this.#sheets.get(id);
      sheet?.copy.replaceSync(this.#resources.inCss(sheet.rules.join("\n"), sheet.markStale));
    }
    this.#stale.clear();
  }
}

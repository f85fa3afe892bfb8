import type { Root } from "../../core/dom/nodes.ts";
import { adoptedSheets, adoptSheets, createSheet } from "../../core/dom/sheets.ts";
import { Signal } from "../../core/signal.ts";
import type { Undo } from "../../core/undo.ts";
import { OWN_SHEET_MEDIA } from "../../vr/mirror/tree/marks.ts";
import { elementCss, type Ours, sizeRules } from "./element-css.ts";

/** Gives the page's own model elements their boxes, with no change to its nodes or its sheets. */
export class PageSheet {
  readonly sizeAdded = new Signal<[rule: string]>();
  readonly sizes = new Set<string>();
  #plans = new Map<Document, CSSStyleSheet>();
  #users = new Map<Root, number>();

  constructor(private readonly ours: Ours) {}

  adopt(root: Root): Undo {
    const owner = root.ownerDocument ?? (root as Document);
    const sheet = this.#plans.get(owner) ?? createSheet(owner, this.#text(), OWN_SHEET_MEDIA);
    this.#plans.set(owner, sheet);
    this.#users.set(root, (this.#users.get(root) ?? 0) + 1);
    if (!adoptedSheets(root).includes(sheet)) adoptSheets(root, [sheet, ...adoptedSheets(root)]);
    return () => {
      const users = (this.#users.get(root) ?? 1) - 1;
      this.#users.set(root, users);
      if (users > 0) return;
      this.#users.delete(root);
      adoptSheets(
        root,
        adoptedSheets(root).filter((other) => other !== sheet),
      );
      if (this.#users.size === 0) this.#plans.clear();
    };
  }

  noteSize(element: Element): void {
    const rules = sizeRules(element).filter((rule) => !this.sizes.has(rule));
    for (const rule of rules) this.sizes.add(rule);
    if (rules.length > 0) this.rewrite();
    for (const rule of rules) this.sizeAdded.emit(rule);
  }

  rewrite(): void {
    for (const sheet of this.#plans.values()) sheet.replaceSync(this.#text());
  }

  #text(): string {
    return `@layer { ${elementCss(this.ours)}${[...this.sizes].join("")} }`;
  }
}

import { isDocument, type Root } from "../../../core/dom/nodes.ts";
import { createSheet } from "../../../core/dom/sheets.ts";
import type { Undo } from "../../../core/undo.ts";
import { INERT_NAMESPACE, STANDS_FOR, stateMark } from "../tree/marks.ts";

/** `document` is the page's own document alone; `everywhere` adds its frames and all shadow roots. */
export type Scope = "everywhere" | "document";

/** What the browser's own sheet gives the live elements, for copies that it does not recognise. */
const STAND_IN_CSS = `
inert|* { display: none !important; }
[${stateMark("focus-visible")}]:not(html, body) { outline: auto 1px Highlight; outline-color: -webkit-focus-ring-color; }
[${STANDS_FOR}=video] { object-fit: contain; }
iframe[${STANDS_FOR}] { border: 0; }
[${stateMark("fullscreen")}]:not(:root) {
  position: fixed !important; inset: 0 !important; z-index: 2147483647 !important; margin: 0 !important;
  box-sizing: border-box !important; width: 100% !important; height: 100% !important;
  max-width: none !important; max-height: none !important; transform: none !important; background-color: #000;
}`;

/** The engine's rules for the eyes. They sit in the first layer, so the page overrides all but the `!important` ones. */
export class BaseSheets {
  #parts = new Set<{ css: string; scope: Scope }>([{ css: STAND_IN_CSS, scope: "everywhere" }]);
  #sheets = new Map<Document, Partial<Record<Scope, CSSStyleSheet>>>();

  add(css: string, scope: Scope): Undo {
    const part = { css, scope };
    this.#parts.add(part);
    this.#refresh();
    return () => {
      this.#parts.delete(part);
      this.#refresh();
    };
  }

  sheetFor(copy: Root, scope: Scope): CSSStyleSheet {
    const eye = isDocument(copy) ? copy : copy.ownerDocument;
    const sheets = this.#sheets.get(eye) ?? {};
    this.#sheets.set(eye, sheets);
    sheets[scope] ??= createSheet(eye, this.text(scope));
    return sheets[scope];
  }

  forget(eye: Document): void {
    this.#sheets.delete(eye);
  }

  text(scope: Scope): string {
    const parts = [...this.#parts].filter((part) => part.scope === "everywhere" || scope === "document");
    return `@namespace inert "${INERT_NAMESPACE}"; @layer { ${parts.map((part) => part.css).join("\n")} }`;
  }

  #refresh(): void {
    for (const sheets of this.#sheets.values()) {
      for (const [scope, sheet] of Object.entries(sheets)) sheet.replaceSync(this.text(scope as Scope));
    }
  }
}

import type { Root } from "./nodes.ts";
import { waiveXray, withXrays } from "./xray.ts";

/** Constructed sheets pass every content security policy, but each belongs to one document. */
export function createSheet(owner: Document, css: string, media?: string): CSSStyleSheet {
  const sheet = new (owner.defaultView ?? window).CSSStyleSheet();
  if (media) sheet.media.mediaText = media;
  sheet.replaceSync(css);
  return sheet;
}

let needsUnwrapping: boolean | undefined;

/**
 * Before Firefox 153 a content script reaches `adoptedStyleSheets` only as the page sees it.
 * https://github.com/mdn/browser-compat-data/issues/25003
 */
export function isBehindXray(): boolean {
  try {
    needsUnwrapping ??= !document.adoptedStyleSheets.map;
  } catch {
    needsUnwrapping = true;
  }
  return needsUnwrapping;
}

export function adoptedSheets(root: Root): CSSStyleSheet[] {
  return isBehindXray() ? withXrays(waiveXray(root).adoptedStyleSheets) : Array.from(root.adoptedStyleSheets);
}

export function adoptSheets(root: Root, sheets: CSSStyleSheet[]): void {
  if (isBehindXray()) {
    // The page's side may not read an array of ours, so its own is filled.
    const adopted = waiveXray(root).adoptedStyleSheets;
    adopted.length = 0;
    for (const [index, sheet] of sheets.entries()) adopted[index] = sheet;
  } else root.adoptedStyleSheets = sheets;
}

import type { Root } from "./nodes.ts";

/** Constructed sheets pass every content security policy, but each belongs to one document. */
export function createSheet(owner: Document, css: string, media?: string): CSSStyleSheet {
  const sheet = new (owner.defaultView ?? window).CSSStyleSheet();
  if (media) sheet.media.mediaText = media;
  sheet.replaceSync(css);
  return sheet;
}

export function adoptedSheets(root: Root): CSSStyleSheet[] {
  return Array.from(root.adoptedStyleSheets);
}

export function adoptSheets(root: Root, sheets: CSSStyleSheet[]): void {
  root.adoptedStyleSheets = sheets;
}

import { unescapeCss } from "../tree/urls.ts";

export interface Import {
  url: string;
  /** `null` for no layer; empty for an anonymous one. */
  layer: string | null;
  supports: string | null;
  media: string;
}

const LEADING_STATEMENT =
  /(?:\s|\/\*.*?\*\/)*@(charset|import|layer)(?![\w-])((?:"[^"]*"|'[^']*'|url\([^"')]*\)|[^;{"'])*)(?:;|$)/gisy;
const IMPORT =
  /^\s*(?:url\(\s*)?(?:"([^"]*)"|'([^']*)'|([^\s)]+))\s*\)?\s*(layer(?![\w-])(?:\(([^)]*)\))?)?\s*(?:supports\(((?:[^()]|\((?:[^()]|\([^()]*\))*\))*)\))?(.*)$/is;

/** A constructed sheet drops `@import`, so fetched text has its imports, and the layer order among them, read here. */
export function leadingStatements(css: string): (Import | string)[] {
  const statements: (Import | string)[] = [];
  for (const [, name, prelude] of css.matchAll(LEADING_STATEMENT)) {
    if (name.toLowerCase() === "layer") statements.push(`@layer${prelude};`);
    const parts = name.toLowerCase() === "import" && IMPORT.exec(prelude);
    if (!parts) continue;
    const [, double, single, bare, layered, layer = "", supports = null, media] = parts;
    statements.push({
      url: unescapeCss(double ?? single ?? bare),
      layer: layered ? layer : null,
      supports,
      media: media.trim(),
    });
  }
  return statements;
}

/** One rule that does what importing `css` would. */
export function inlineImport({ layer, supports, media }: Import, css: string): string {
  const layered = layer === null ? css : `@layer ${layer} {\n${css}\n}`;
  const supported = supports === null ? layered : `@supports (${supports}) {\n${layered}\n}`;
  return `@media ${media || "all"} {\n${supported}\n}`;
}

export function importRule({ url, layer, supports, media }: Import): string {
  const layered = layer === null ? "" : layer ? `layer(${layer})` : "layer";
  return `@import url(${JSON.stringify(url)}) ${layered} ${supports === null ? "" : `supports(${supports})`} ${media};`;
}

/** A bare fragment points into whichever document uses it, so it must stay as it is. */
const NEEDS_NO_BASE = /^\s*(#|[a-z][a-z\d+.-]*:|$)/i;
/** Strings and comments are matched too, so that a `url(` inside one is passed over. */
const CSS_URL =
  /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\/\*.*?\*\/|\\.|\burl\(\s*(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|((?:[^"'()\\\s]|\\.)*))\s*\)/gis;

export function absoluteUrl(url: string, base: string): string {
  if (NEEDS_NO_BASE.test(url)) return url;
  try {
    return new URL(url, base).href;
  } catch {
    return url;
  }
}

export function unescapeCss(text: string): string {
  return text.replace(/\\(?:([\da-f]{1,6})\s?|(.))/gis, (_, hex?: string, char?: string) =>
    hex ? String.fromCodePoint(Math.min(Number.parseInt(hex, 16), 0x10ffff)) : (char ?? ""),
  );
}

/** Puts in the place of each `url()` the address that `replace` gives for it, if any. */
export function mapCssUrls(css: string, replace: (url: string) => string | undefined): string {
  if (!/url\(/i.test(css)) return css;
  return css.replace(CSS_URL, (token, double?: string, single?: string, bare?: string) => {
    const url = double ?? single ?? bare;
    const replacement = url === undefined ? undefined : replace(unescapeCss(url));
    return replacement === undefined ? token : `url(${JSON.stringify(replacement)})`;
  });
}

export function absoluteCssUrls(css: string, base: string): string {
  return mapCssUrls(css, (url) => (NEEDS_NO_BASE.test(url) ? undefined : absoluteUrl(url, base)));
}

/** A candidate's URL may hold commas: it ends at white space, and its descriptors at the next comma. */
export function absoluteSrcset(srcset: string, base: string): string {
  return srcset.replace(
    /([^\s,](?:\S*[^\s,])?)(,|\s[^,]*|$)/g,
    (_, url: string, rest: string) => absoluteUrl(url, base) + rest,
  );
}

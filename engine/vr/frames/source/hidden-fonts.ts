import type { Source } from "../../mirror/styles/sources.ts";
import { absoluteUrl } from "../../mirror/tree/urls.ts";

/** The first address that is not for Internet Explorer, as the browser serialises it. */
const FIRST_USABLE = /url\("((?![^"]*\.eot\b)[^"]+)"\)/;

function describe(family: string, weight: string, style: string, range: string): string {
  const descriptors = [family.replaceAll('"', ""), weight.replace("bold", "700"), style, range];
  return descriptors.map((value) => value.replace(/^(normal|400|U\+0-10FFFF)$/, "")).join("|");
}

/**
 * What another origin's sheet loads may be left out of the frame's list of loads. These are the addresses of its fonts
 * that the frame has loaded, going by their faces.
 */
export function loadedFontsOf(sheets: readonly Source[]): string[] {
  const loaded = new Set<string>();
  // Firefox content scripts cannot iterate a font set.
  document.fonts.forEach(({ status, family, weight, style, unicodeRange }) => {
    if (status === "loaded") loaded.add(describe(family, weight, style, unicodeRange));
  });
  return (loaded.size > 0 ? sheets : []).flatMap(({ url, sheet }) =>
    [...sheet().cssRules].flatMap((rule) => {
      if (rule.type !== CSSRule.FONT_FACE_RULE) return [];
      const read = (name: string): string => (rule as CSSFontFaceRule).style.getPropertyValue(name);
      const face = describe(read("font-family"), read("font-weight"), read("font-style"), read("unicode-range"));
      const address = loaded.has(face) && FIRST_USABLE.exec(read("src"))?.[1];
      return address ? absoluteUrl(address, url) : [];
    }),
  );
}

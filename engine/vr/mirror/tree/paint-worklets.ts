/** Strings and URLs are matched too, so that a `paint(` in them is passed over. */
const TOKENS = /"(?:\\.|[^"])*"|url\([^")]*\)|(?:^|[;{])\s*([\w-]+)\s*:|(?<![\w-])(paint\((?:[^()]|\([^()]*\))*\))/g;

/**
 * No script runs in the eyes, so a paint worklet's image would be empty there, and a mask of it would hide its element.
 * A mask, or a custom property that may become one, is made opaque. Any other gets a grey that text of any colour shows on.
 */
export function withoutPaintWorklets(css: string): string {
  if (!css.includes("paint(")) return css;
  let property = "";
  return css.replace(TOKENS, (text, name?: string, image?: string) => {
    property = name ?? property;
    const color = /mask|^--/.test(property) ? "#888" : "#8889";
    return image ? `linear-gradient(${color}, ${color})` : text;
  });
}

// PostCSS's tokenizer alone is enough for CSS that the browser has already parsed, and is a seventh of its parser's size.
// @ts-expect-error: it has no types.
import untypedTokenizer from "postcss/lib/tokenize";

const tokenizer: (input: { css: string; error(message: string): Error }) => {
  nextToken(): [type: string, text: string] | undefined;
} = untypedTokenizer;

/** Replaces what stands before each block: a selector list, or an at-rule's name and parameters. Throws on broken CSS. */
export function mapPreludes(css: string, replace: (prelude: string) => string): string {
  const tokens = tokenizer({ css, error: (message) => new SyntaxError(message) });
  let done = "";
  let pending = "";
  for (let token = tokens.nextToken(); token; token = tokens.nextToken()) {
    const [type, text] = token;
    const prelude = type === "{" ? pending.trim() : "";
    // A custom property's value may be a block.
    if (prelude && !prelude.startsWith("--")) pending = pending.replace(prelude, () => replace(prelude));
    pending += text;
    if (type !== "{" && type !== "}" && type !== ";") continue;
    done += pending;
    pending = "";
  }
  return done + pending;
}

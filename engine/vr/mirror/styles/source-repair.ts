/** A shorthand with `var()` that a longhand overrides in part is serialised as empty longhands. */
const EMPTY_VALUE = /(?:^|[\s;])(?!--)[\w-]+: (?:!important)?\s?;/;
/** Numbers are serialised with six digits, and 1.42857 × 14 px lays out a 64th short of 1.428571429 × 14 px. */
const LONG_DECIMAL = /(?<![\w.#])(?=[\d.]{7})\d*\.\d+/g;
const STRINGS_AND_COMMENTS = /("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')|\/\*.*?\*\//gs;

export function isLossy(serialized: string): boolean {
  return (serialized.includes(": ;") && EMPTY_VALUE.test(serialized)) || serialized.search(LONG_DECIMAL) >= 0;
}

/** Calls `visit` with each run of declarations and the selector that it belongs to, and puts its answer in place. */
function mapBlocks(css: string, visit: (block: string, selector: string) => string): string {
  const parts = css.split(/([{}])/);
  for (let index = 2; index < parts.length; index += 2) {
    const part = parts[index];
    const end = parts[index + 1] === "{" ? part.lastIndexOf(";") + 1 : part.length;
    const selector = parts[index - 2].slice(parts[index - 2].lastIndexOf(";") + 1).replace(/\W/g, "");
    parts[index] = visit(part.slice(0, end), selector.toLowerCase()) + part.slice(end);
  }
  return parts.join("");
}

/** Puts back what the CSSOM loses when it serialises a rule, from the text that the author wrote. */
export class SourceRepair {
  #numbers = new Map<string, string>();
  #blocks = new Map<string, string>();
  #serialize: (declarations: string) => string;

  /** `serialize` takes declarations through the browser's parser and back. */
  constructor(serialize: (declarations: string) => string) {
    this.#serialize = serialize;
  }

  learn(source: string): void {
    for (const [number] of source.matchAll(LONG_DECIMAL)) {
      const rounded = String(Number(Number(number).toPrecision(6)));
      if (Number(rounded) !== Number(number)) this.#numbers.set(rounded, number);
    }
    if (!source.includes("var(")) return;
    mapBlocks(source.replace(STRINGS_AND_COMMENTS, "$1"), (block, selector) => {
      const serialized = block.includes("var(") ? this.#serialize(block) : "";
      if (EMPTY_VALUE.test(serialized)) this.#blocks.set(serialized, block).set(selector + serialized, block);
      return block;
    });
  }

  repair(css: string): string {
    const whole = this.#blocks.size === 0 || !css.includes(": ;") ? css : this.#restoreBlocks(css);
    if (this.#numbers.size === 0) return whole;
    // Selectors, strings and URLs hold numbers too, and those were not rounded.
    return whole.replace(/"(?:[^"\\]|\\.)*"|\\.|(?<![\w.#])\d+\.\d+/g, (token) => this.#numbers.get(token) ?? token);
  }

  #restoreBlocks(css: string): string {
    return mapBlocks(css, (block, selector) => {
      const source = this.#blocks.get(selector + block.trim()) ?? this.#blocks.get(block.trim());
      return source === undefined ? block : `${source};`;
    });
  }
}

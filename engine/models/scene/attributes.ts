import { choiceOption, numberOption, type Option, switchOption } from "../../core/option.ts";
import { describeElement, type Problems } from "../../core/problems.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { Rgba } from "../../mesh/model.ts";
import { parseColor } from "./parse-color.ts";

const MAX_QUOTED = 60;
const LARGEST = 1e9;

function parseVector(text: string, allowsOne: boolean): Vec3 | undefined {
  const numbers = text
    .replace(/^\[|\]$/g, "")
    .trim()
    .split(/\s*,\s*|\s+/)
    .map((word) => (word ? Number(word) : Number.NaN));
  if (!numbers.every((value) => Math.abs(value) <= LARGEST)) return undefined;
  if (numbers.length === 1 && allowsOne) return [numbers[0], numbers[0], numbers[0]];
  return numbers.length === 3 ? (numbers as Vec3) : undefined;
}

/** Reads an element's attributes. A bad value gives the default, and is reported with what was expected. */
export class Attributes {
  constructor(
    readonly element: Element,
    private readonly problems: Problems,
  ) {}

  has(name: string): boolean {
    return this.element.hasAttribute(name);
  }

  text(name: string): string | undefined {
    return this.element.getAttribute(name)?.trim() || undefined;
  }

  /** `expected` completes the sentence "expected …". */
  read<T, Fallback = T>(
    name: string,
    fallback: Fallback,
    expected: string,
    parse: (text: string) => T | undefined,
  ): T | Fallback {
    const text = this.element.getAttribute(name)?.trim();
    if (text === undefined) return fallback;
    const value = parse(text);
    if (value === undefined) this.reject(name, expected);
    return value ?? fallback;
  }

  reject(name: string, expected: string): void {
    const text = this.element.getAttribute(name) ?? "";
    const quoted = JSON.stringify(text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text);
    const cause = `${name}=${quoted} is not valid: expected ${expected}.`;
    this.problems.report({
      code: "bad-attribute",
      place: describeElement(this.element),
      cause,
      advice: "The default is used.",
    });
  }

  option<T>(name: string, { default: fallback, expected, parse }: Option<T>): T {
    return this.read(name, fallback, expected, parse);
  }

  number<Fallback extends number | undefined>(
    name: string,
    fallback: Fallback,
    min = -LARGEST,
    max = LARGEST,
  ): number | Fallback {
    const range = max < LARGEST ? ` from ${min} to ${max}` : min > -LARGEST ? `, ${min} or more` : "";
    return this.read(name, fallback, `a number${range}`, (text) =>
      numberOption(0, min, max).parse(text.replace(/(?<=\d)(px|deg)$/, "")),
    );
  }

  count<Fallback extends number | undefined>(
    name: string,
    fallback: Fallback,
    min: number,
    max: number,
  ): number | Fallback {
    const parse = (text: string) => (/^\d+$/.test(text) ? numberOption(0, min, max).parse(text) : undefined);
    return this.read(name, fallback, `a whole number from ${min} to ${max}`, parse);
  }

  /** Present and empty means true, and frameworks write `"false"`. */
  flag(name: string, fallback = false): boolean {
    const { expected, parse } = switchOption(fallback);
    return this.read(name, fallback, expected, (text) => text === "" || text === name || parse(text));
  }

  choice<const T extends string>(name: string, fallback: NoInfer<T>, choices: readonly T[]): T {
    return this.option(name, choiceOption(fallback, choices));
  }

  vector<Fallback extends Vec3 | undefined>(name: string, fallback: Fallback): Vec3 | Fallback {
    return this.read(name, fallback, 'three numbers, such as "1,2,3"', (text) => parseVector(text, false));
  }

  /** One number for all three axes, or one for each. */
  size(name: string, fallback: number): Vec3 {
    return this.read<Vec3>(name, [fallback, fallback, fallback], "one number, or three", (text) =>
      parseVector(text, true),
    );
  }

  color<Fallback extends Rgba | undefined>(name: string, fallback: Fallback): Rgba | Fallback {
    return this.read(name, fallback, "a CSS colour", parseColor);
  }

  list(name: string): string[] | undefined {
    return this.text(name)
      ?.split(",")
      .map((item) => item.trim());
  }

  /** `accept` gives `undefined` for JSON of the wrong shape. */
  json<T>(name: string, expected: string, accept: (value: unknown) => T | undefined): T | undefined {
    return this.read(name, undefined, expected, (text) => {
      try {
        return accept(JSON.parse(text));
      } catch {
        return undefined;
      }
    });
  }
}

/** One setting: its default, and how to read it from script, a `<meta>` string or storage. */
export interface Option<T> {
  default: T;
  /** Completes the sentence "expected …". */
  expected: string;
  /** Gives `undefined` for a value that does not fit. */
  parse(value: unknown): T | undefined;
}

export type Values<Options> = { [Name in keyof Options]: Options[Name] extends Option<infer T> ? T : never };

export function numberOption(fallback: number, min: number, max: number): Option<number> {
  return {
    default: fallback,
    expected: `a number from ${min} to ${max}`,
    parse(value) {
      const number = typeof value === "string" && value.trim() !== "" ? Number(value) : value;
      return typeof number === "number" && number >= min && number <= max ? number : undefined;
    },
  };
}

export function switchOption(fallback: boolean): Option<boolean> {
  return {
    default: fallback,
    expected: "true or false",
    parse(value) {
      if (/^(true|on|yes)$/i.test(String(value))) return true;
      return /^(false|off|no)$/i.test(String(value)) ? false : undefined;
    },
  };
}

export function choiceOption<const T extends string>(fallback: NoInfer<T>, choices: readonly T[]): Option<T> {
  return {
    default: fallback,
    expected: `one of ${choices.join(", ")}`,
    parse: (value) => choices.find((choice) => choice === String(value).toLowerCase()),
  };
}

export function textOption(fallback: string): Option<string> {
  return { default: fallback, expected: "text", parse: (value) => (typeof value === "string" ? value : undefined) };
}

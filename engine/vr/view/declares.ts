import type { Styles } from "../mirror/styles/styles.ts";

/** A test of whether any sheet in force may hold a declaration. Each reading of a sheet is searched once. */
export function declares(declaration: RegExp): (styles: Styles) => boolean {
  const verdicts = new WeakMap<object, boolean>();
  return (styles) =>
    styles.list().some(({ reading }) => {
      const verdict =
        verdicts.get(reading) ?? (reading.unread.length > 0 || reading.rules.some((rule) => declaration.test(rule)));
      verdicts.set(reading, verdict);
      return verdict;
    });
}

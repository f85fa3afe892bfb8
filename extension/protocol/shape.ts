// Each shape checks unknown data, and gives it its type. Keys that a shape does not name are dropped.

/** Throws an error that names `path` if the value does not fit. */
export type Shape<T> = (value: unknown, path: string) => T;
export type Shaped<S> = S extends Shape<infer T> ? T : never;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function simple<T>(expected: string, fits: (value: unknown) => boolean): Shape<T> {
  return (value, path) => {
    if (!fits(value)) throw new Error(`${path} is not ${expected}.`);
    return value as T;
  };
}

export const text = simple<string>("text", (value) => typeof value === "string");
export const flag = simple<boolean>("true or false", (value) => typeof value === "boolean");
export const number = simple<number>("a number", Number.isFinite);
export const amount = simple<number>("a number from 0", (value) => Number.isFinite(value) && (value as number) >= 0);
export const whole = simple<number>("a whole number", (value) => Number.isInteger(value) && (value as number) >= 0);
export const nothing = simple<null>("empty", (value) => value === null);
/** The only text from a page that is ever put in a style. */
export const hexColor = simple<string>(
  "a hex colour",
  (value) => typeof value === "string" && /^#([\da-f]{2}){3,4}$/.test(value),
);

const anyList = simple<unknown[]>("a list", Array.isArray);
const anyRecord = simple<Record<string, unknown>>("an object", isRecord);

export function oneOf<const T>(choices: readonly T[]): Shape<T> {
  return simple(`one of ${choices.join(", ")}`, (value) => choices.includes(value as T));
}

export function orNull<T>(shape: Shape<T>): Shape<T | null> {
  return (value, path) => (value === null ? null : shape(value, path));
}

export function list<T>(item: Shape<T>, length?: number): Shape<T[]> {
  return (value, path) => {
    const items = anyList(value, path);
    if (length !== undefined && items.length !== length) throw new Error(`${path} does not have ${length} items.`);
    return items.map((each, index) => item(each, `${path}[${index}]`));
  };
}

export function record<Fields extends Record<string, Shape<unknown>>>(
  fields: Fields,
): Shape<{ [Name in keyof Fields]: Shaped<Fields[Name]> }> {
  const entries = Object.entries(fields);
  return (value, path) => {
    const given = anyRecord(value, path);
    const checked = entries.map(([name, shape]) => [name, shape(given[name], `${path}.${name}`)]);
    return Object.fromEntries(checked);
  };
}

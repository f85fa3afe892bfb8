// Each schema checks unknown data, and gives it its type. Keys that a schema does not name are dropped.

/** Throws an error that names `path` if the value does not fit. */
export type Schema<T> = (value: unknown, path: string) => T;
export type Infer<S> = S extends Schema<infer T> ? T : never;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function custom<T>(expected: string, fits: (value: unknown) => boolean): Schema<T> {
  return (value, path) => {
    if (!fits(value)) throw new Error(`${path} is not ${expected}.`);
    return value as T;
  };
}

export const string = custom<string>("text", (value) => typeof value === "string");
export const boolean = custom<boolean>("true or false", (value) => typeof value === "boolean");
export const number = custom<number>("a number", Number.isFinite);
export const nonNegativeNumber = custom<number>(
  "a number from 0",
  (value) => Number.isFinite(value) && (value as number) >= 0,
);
export const nonNegativeInteger = custom<number>(
  "a whole number",
  (value) => Number.isInteger(value) && (value as number) >= 0,
);
export const nothing = custom<null>("empty", (value) => value === null);
/** The only text from a page that is ever put in a style. */
export const hexColor = custom<string>(
  "a hex colour",
  (value) => typeof value === "string" && /^#([\da-f]{2}){3,4}$/.test(value),
);

const anyList = custom<unknown[]>("a list", Array.isArray);
const anyRecord = custom<Record<string, unknown>>("an object", isRecord);

export function oneOf<const T>(choices: readonly T[]): Schema<T> {
  return custom(`one of ${choices.join(", ")}`, (value) => choices.includes(value as T));
}

export function nullable<T>(schema: Schema<T>): Schema<T | null> {
  return (value, path) => (value === null ? null : schema(value, path));
}

export function array<T>(item: Schema<T>, length?: number): Schema<T[]> {
  return (value, path) => {
    const items = anyList(value, path);
    if (length !== undefined && items.length !== length) throw new Error(`${path} does not have ${length} items.`);
    return items.map((each, index) => item(each, `${path}[${index}]`));
  };
}

export function boundedArray<T>(item: Schema<T>, maxLength: number): Schema<T[]> {
  return (value, path) => {
    if (anyList(value, path).length > maxLength) throw new Error(`${path} has more than ${maxLength} items.`);
    return array(item)(value, path);
  };
}

export function object<Fields extends Record<string, Schema<unknown>>>(
  fields: Fields,
): Schema<{ [Name in keyof Fields]: Infer<Fields[Name]> }> {
  const entries = Object.entries(fields);
  return (value, path) => {
    const given = anyRecord(value, path);
    const checked = entries.map(([name, schema]) => [name, schema(given[name], `${path}.${name}`)]);
    return Object.fromEntries(checked);
  };
}

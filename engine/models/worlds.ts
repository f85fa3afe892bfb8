// A Firefox content script sees the page's objects through wrappers, and the page cannot see its objects at all.
// Only there does `cloneInto` exist.
declare const cloneInto:
  | (<Value>(value: Value, world: object, options?: { wrapReflectors: boolean }) => Value)
  | undefined;

/** A worker belongs to the page, and so do its messages: through a wrapper they are slow and cannot be changed. */
export function intoOwnWorld<Value>(value: Value): Value {
  return typeof cloneInto === "function" ? cloneInto(value, globalThis, { wrapReflectors: true }) : value;
}

export function intoPageWorld<Value>(value: Value): Value {
  return typeof cloneInto === "function" ? cloneInto(value, window, { wrapReflectors: true }) : value;
}

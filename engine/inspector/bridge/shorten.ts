/** A page chooses its own names, and one of them can be a whole file in a `data:` address. */
export function shorten(text: string, length = 200): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

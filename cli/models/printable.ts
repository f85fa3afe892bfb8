/** Names from a model file must not reach the terminal as control codes. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, "?");
}

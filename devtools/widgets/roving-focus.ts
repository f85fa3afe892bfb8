/** For a row of buttons that is one stop of the Tab key: the arrows, Home and End choose among them. */
export function moveAmongSiblings(event: KeyboardEvent): void {
  const buttons = [...(event.currentTarget as Element).children] as HTMLElement[];
  const at = buttons.indexOf(event.target as HTMLElement);
  const next = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
  if (next === undefined) return;
  event.preventDefault();
  const button = buttons.at(next % buttons.length);
  button?.focus();
  button?.click();
}

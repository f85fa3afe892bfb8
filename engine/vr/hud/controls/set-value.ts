/** Tells the page that the user has changed a control: `input` while doing so, `change` when done, or by default both. */
export function announceChange(control: HTMLElement, types = ["input", "change"]): void {
  const view = control.ownerDocument.defaultView ?? window;
  for (const type of types) control.dispatchEvent(new view.Event(type, { bubbles: true, composed: type === "input" }));
}

/** React watches a field's own `value` property, and ignores changes made through it. So this uses the prototype's. */
export function setValue(input: HTMLInputElement, value: string, types?: string[]): void {
  const before = input.value;
  Reflect.set(Object.getPrototypeOf(input), "value", value, input);
  if (input.value !== before) announceChange(input, types);
}

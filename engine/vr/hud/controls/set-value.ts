/** Tells the page that the user has changed a control. */
export function announceChange(control: HTMLElement): void {
  const view = control.ownerDocument.defaultView ?? window;
  control.dispatchEvent(new view.Event("input", { bubbles: true, composed: true }));
  control.dispatchEvent(new view.Event("change", { bubbles: true }));
}

/** React watches a field's own `value` property, and ignores changes made through it. So this uses the prototype's. */
export function setValue(input: HTMLInputElement, value: string): void {
  const before = input.value;
  Reflect.set(Object.getPrototypeOf(input), "value", value, input);
  if (input.value !== before) announceChange(input);
}

import { RoundRobin } from "../../../core/round-robin.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import type { CopySession } from "../session.ts";

type Field = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

/** Script sets values without any event, so fields are also polled. */
const POLLED_PER_FRAME = 32;
const VALUE_IS_ATTRIBUTE = /^(hidden|submit|image|reset|button|checkbox|radio)$/;

function syncSelect(live: HTMLSelectElement, copy: HTMLSelectElement): void {
  if (!live.multiple) {
    if (copy.selectedIndex !== live.selectedIndex) copy.selectedIndex = live.selectedIndex;
    return;
  }
  for (const option of live.options) {
    const twin = copy.options[option.index];
    if (twin && twin.selected !== option.selected) twin.selected = option.selected;
  }
}

function syncInput(live: HTMLInputElement, copy: HTMLInputElement): void {
  if (copy.checked !== live.checked) copy.checked = live.checked;
  if (copy.indeterminate !== live.indeterminate) copy.indeterminate = live.indeterminate;
  // The type may have changed in a batch that is still to come.
  if (copy.type !== live.type || VALUE_IS_ATTRIBUTE.test(live.type)) return;
  // The eyes never hold a password, only its length.
  const value = live.type === "password" ? "*".repeat(live.value.length) : live.value;
  if (copy.value === value) return;
  if (live.type === "file") copy.files = live.files;
  else copy.value = value;
}

function syncField(live: Field, copy: Field): void {
  if (live.localName === "select") syncSelect(live as HTMLSelectElement, copy as HTMLSelectElement);
  else if (live.localName === "input") syncInput(live as HTMLInputElement, copy as HTMLInputElement);
  else if (copy.value !== live.value) copy.value = live.value;
  if (copy.validity.customError !== live.validity.customError) {
    copy.setCustomValidity(live.validity.customError ? live.validationMessage : "");
  }
}

export function mirrorForms({ mirror, loop }: CopySession): Undo {
  const fields = new RoundRobin<Field>();
  const touched = new Set<Field>();
  const sync = (live: Field): void => {
    for (const copy of mirror.copiesOf(live)) syncField(live, copy);
  };
  const touch = (target: EventTarget | null): void => {
    if (fields.has(target as Field)) touched.add(target as Field);
  };
  return undoAll(
    mirror.watch<Field>("input, textarea, select", (live) => {
      if (!live.validity) return undefined;
      fields.add(live);
      sync(live);
      return () => fields.delete(live);
    }),
    mirror.listen(["input", "change"], (event) => touch(event.target)),
    mirror.attributeChanged.on(touch),
    loop.on("mirror", () => {
      for (const live of touched) sync(live);
      touched.clear();
      fields.visit(POLLED_PER_FRAME, sync);
    }),
  );
}

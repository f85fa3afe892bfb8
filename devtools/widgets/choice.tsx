import type { JSX } from "preact";
import { moveAmongSiblings } from "./roving-focus.ts";

interface ChoiceProps<T> {
  label: string;
  options: readonly (readonly [value: T, title: string])[];
  value: T;
  isDisabled?: boolean;
  onChange(value: T): void;
}

export function Choice<T>({ label, options, value, isDisabled, onChange }: ChoiceProps<T>): JSX.Element {
  return (
    <div class="choice" role="radiogroup" aria-label={label} title={label} onKeyDown={moveAmongSiblings}>
      {options.map(([option, title]) => (
        // biome-ignore lint/a11y/useSemanticElements: a native radio would spring back until the tab has answered.
        <button
          key={option}
          type="button"
          role="radio"
          aria-checked={option === value}
          tabIndex={option === value ? 0 : -1}
          disabled={isDisabled}
          onClick={() => onChange(option)}
        >
          {title}
        </button>
      ))}
    </div>
  );
}

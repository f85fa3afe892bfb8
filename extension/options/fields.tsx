import type { ComponentChildren, JSX } from "preact";
import { useId, useState } from "preact/hooks";

interface FieldProps<Value> {
  label: string;
  help?: string;
  value: Value;
  onChange(value: Value): void;
}

export function Section({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  const id = useId();
  return (
    <section aria-labelledby={id}>
      <h2 id={id}>{title}</h2>
      {children}
    </section>
  );
}

function Field(props: { id: string; label: string; help?: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="field">
      <div>
        <label for={props.id}>{props.label}</label>
        <small id={`${props.id}-help`}>{props.help}</small>
      </div>
      {props.children}
    </div>
  );
}

export function Switch({ value, onChange, ...text }: FieldProps<boolean>): JSX.Element {
  const id = useId();
  return (
    <Field id={id} {...text}>
      <input
        id={id}
        type="checkbox"
        aria-describedby={`${id}-help`}
        checked={value}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
    </Field>
  );
}

type SliderProps = FieldProps<number> & {
  range: [min: number, max: number, step: number];
  show(value: number): string;
};

/** Shows the value while it is dragged, and reports it when it is let go. */
export function Slider({ value, onChange, range: [min, max, step], show, ...text }: SliderProps): JSX.Element {
  const id = useId();
  const [dragged, setDragged] = useState<number | null>(null);
  return (
    <Field id={id} {...text}>
      <span class="slider">
        <input
          id={id}
          type="range"
          {...{ min, max, step }}
          aria-describedby={`${id}-help`}
          aria-valuetext={show(dragged ?? value)}
          value={dragged ?? value}
          onInput={(event) => setDragged(event.currentTarget.valueAsNumber)}
          onChange={(event) => {
            onChange(event.currentTarget.valueAsNumber);
            setDragged(null);
          }}
        />
        <span aria-hidden="true">{show(dragged ?? value)}</span>
      </span>
    </Field>
  );
}

export function Choice<Value extends string>(
  props: FieldProps<Value> & { choices: Record<Value, string> },
): JSX.Element {
  const id = useId();
  return (
    <Field id={id} label={props.label} help={props.help}>
      <select
        id={id}
        aria-describedby={`${id}-help`}
        value={props.value}
        onChange={(event) => props.onChange(event.currentTarget.value as Value)}
      >
        {Object.entries<string>(props.choices).map(([value, name]) => (
          <option key={value} value={value}>
            {name}
          </option>
        ))}
      </select>
    </Field>
  );
}

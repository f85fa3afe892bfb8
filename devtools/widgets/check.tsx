import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";

interface CheckProps {
  isOn: boolean;
  isDisabled?: boolean;
  title?: string;
  children: ComponentChildren;
  onChange(isOn: boolean): unknown;
}

/** Shows what the user chose until `onChange` has settled, so it does not flick back while the tab answers. */
export function Check({ isOn, isDisabled, title, children, onChange }: CheckProps): JSX.Element {
  const [wanted, setWanted] = useState<boolean | null>(null);
  const change = async (checked: boolean): Promise<void> => {
    setWanted(checked);
    await onChange(checked);
    setWanted(null);
  };
  return (
    <label title={title}>
      <input
        type="checkbox"
        checked={wanted ?? isOn}
        disabled={isDisabled}
        onChange={(event) => change(event.currentTarget.checked)}
      />
      {children}
    </label>
  );
}

import type { JSX } from "preact";
import { formatNudge, nudged } from "../vr/optics/options.ts";

interface StepperProps {
  values: { lensNudge: number };
  onChange(changes: { lensNudge: number }): void;
}

export function NudgeStepper({ values: { lensNudge }, onChange }: StepperProps): JSX.Element {
  return (
    <span class="row">
      <button type="button" onClick={() => onChange({ lensNudge: nudged(lensNudge, -1) })}>
        Closer
      </button>
      <output>{formatNudge(lensNudge)}</output>
      <button type="button" onClick={() => onChange({ lensNudge: nudged(lensNudge, 1) })}>
        Apart
      </button>
    </span>
  );
}

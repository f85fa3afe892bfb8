import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type OpticsConfig, opticsOptions } from "../vr/optics/options.ts";
import { estimatePpi } from "../vr/optics/screen-metrics.ts";
import { CardCalibration } from "./card-calibration.tsx";
import { NudgeStepper } from "./nudge-stepper.tsx";
import { PatternCheck } from "./pattern-check.tsx";
import css from "./setup.css?inline";
import { ViewerPicker } from "./viewer-picker.tsx";

export interface SetupProps {
  values: OpticsConfig;
  /** Called with valid values only. The owner stores them and passes them back. */
  onChange(changes: Partial<OpticsConfig>): void;
}

function ScreenSection({ values, onChange }: SetupProps): JSX.Element {
  const [isMeasuring, setMeasuring] = useState(false);
  const [error, setError] = useState("");
  const change = (screenPpi: number): void => {
    setError("");
    onChange({ screenPpi });
  };
  const type = (text: string): void => {
    const screenPpi = opticsOptions.screenPpi.parse(text.trim().replace(",", ".") || 0);
    if (screenPpi === undefined) setError(`"${text}" was not saved: expected ${opticsOptions.screenPpi.expected}.`);
    else change(screenPpi);
  };
  return (
    <fieldset>
      <legend>Screen</legend>
      <p>Browsers do not know the screen's real size, and a few per cent of error gives double vision.</p>
      <div class="row">
        <button type="button" onClick={() => setMeasuring(true)}>
          Measure with a bank card
        </button>
        <label>
          or type its pixels per inch
          <input
            inputMode="decimal"
            size={12}
            value={values.screenPpi || ""}
            placeholder={`about ${Math.round(estimatePpi(devicePixelRatio))}`}
            onChange={(event) => type(event.currentTarget.value)}
          />
        </label>
      </div>
      {error && <p role="alert">{error}</p>}
      {isMeasuring && <CardCalibration ppi={values.screenPpi} onSave={change} onClose={() => setMeasuring(false)} />}
    </fieldset>
  );
}

function LensSection(props: SetupProps): JSX.Element {
  const [isChecking, setChecking] = useState(false);
  return (
    <fieldset>
      <legend>Lenses</legend>
      <p>In the viewer you should see one set of rings, with the orange and blue lines meeting in the middle.</p>
      <div class="row">
        <button type="button" onClick={() => setChecking(true)}>
          Show the test pattern
        </button>
        <NudgeStepper {...props} />
      </div>
      <label>
        <input
          type="checkbox"
          checked={props.values.lensCorrection}
          onChange={(event) => props.onChange({ lensCorrection: event.currentTarget.checked })}
        />
        Correct lens distortion (straighter lines; rougher text, slower frames)
      </label>
      {isChecking && <PatternCheck {...props} onClose={() => setChecking(false)} />}
    </fieldset>
  );
}

/** Everything that fits the picture to a phone and its viewer. It takes its font and colours from the page around it. */
export function ViewerSetup(props: SetupProps): JSX.Element {
  return (
    <div class="viewer-setup">
      <style>{css}</style>
      <ViewerPicker viewer={props.values.viewer} onChange={(viewer) => props.onChange({ viewer })} />
      <ScreenSection {...props} />
      <LensSection {...props} />
    </div>
  );
}

import type { JSX } from "preact";
import { parseViewer } from "../vr/optics/parse-viewer.ts";

export interface ViewerProps {
  viewer: string;
  onChange(viewer: string): void;
}

const PRESETS: Record<string, string> = {
  auto: "Automatic",
  "cardboard-2015": "Cardboard 2015 (with a button)",
  "cardboard-2014": "Cardboard 2014 (with a magnet)",
  none: "No lenses: plain side by side",
};

/** The known viewers, and the one in use if it is another. */
export function ViewerSelect({ viewer: setting, onChange }: ViewerProps): JSX.Element {
  return (
    <select aria-label="Viewer" value={setting} onChange={(event) => onChange(event.currentTarget.value)}>
      {Object.entries({ [setting]: parseViewer(setting, true)?.name, ...PRESETS }).map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
}

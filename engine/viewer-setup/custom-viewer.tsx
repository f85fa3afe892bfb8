import type { JSX } from "preact";
import type { Viewer } from "../vr/optics/viewer.ts";

interface CustomProps {
  /** Fills the form. */
  viewer: Viewer;
  onSubmit(setting: string): void;
}

function fieldsOf(viewer: Viewer): [name: string, label: string, value: number | string][] {
  const [k1 = 0, k2 = 0] = viewer.distortion;
  return [
    ["spacing", "Between lens centres, mm", viewer.lensSpacing],
    ["distance", "Screen to lens, mm", viewer.screenToLens],
    ["height", "Tray to lens centre, mm", viewer.alignment === "center" ? "center" : viewer.trayToLens],
    ["fov", "Field of view, degrees", viewer.halfAngles[0] + viewer.halfAngles[1]],
    ["k1", "Distortion k1", k1],
    ["k2", "Distortion k2", k2],
  ];
}

export function CustomViewer({ viewer, onSubmit }: CustomProps): JSX.Element {
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const entries = [...new FormData(event.currentTarget as HTMLFormElement)];
    // Many phone keyboards offer only a decimal comma.
    onSubmit(entries.map(([name, value]) => `${name}:${String(value).trim().replace(",", ".")}`).join());
  };
  return (
    <form class="custom" onSubmit={submit}>
      {fieldsOf(viewer).map(([name, label, value]) => (
        <label key={name}>
          {label}
          <input
            name={name}
            inputMode={name.startsWith("k") ? "text" : "decimal"}
            defaultValue={typeof value === "number" ? String(Number(value.toPrecision(4))) : value}
          />
        </label>
      ))}
      <button type="submit">Use these values</button>
    </form>
  );
}

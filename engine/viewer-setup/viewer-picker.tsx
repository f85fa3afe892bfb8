import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { messageOf } from "../core/problems.ts";
import { parseViewer } from "../vr/optics/parse-viewer.ts";
import { CARDBOARD_2015, type Viewer } from "../vr/optics/viewer.ts";
import { CustomViewer } from "./custom-viewer.tsx";
import { QrScanner } from "./qr-scanner.tsx";
import { readQrPhoto } from "./read-qr.ts";
import { type ViewerProps, ViewerSelect } from "./viewer-select.tsx";

function describe({ name, lensSpacing, screenToLens }: Viewer): string {
  return `${name}: lenses ${lensSpacing.toFixed(1)} mm apart, ${screenToLens.toFixed(1)} mm from the screen.`;
}

export function ViewerPicker({ viewer: setting, onChange }: ViewerProps): JSX.Element {
  const [error, setError] = useState("");
  const [isScanning, setScanning] = useState(false);
  const link = useRef<HTMLInputElement>(null);
  const photo = useRef<HTMLInputElement>(null);
  const viewer = parseViewer(setting, true);

  const choose = (text: string): void => {
    try {
      parseViewer(text, true);
      setError("");
      onChange(text.trim());
    } catch (fault) {
      setError(messageOf(fault));
    }
  };
  // A scanned short link goes in the field, from where it can be copied and opened.
  const chooseScanned = (text: string): void => {
    if (link.current) link.current.value = text;
    choose(text);
  };
  const chooseLink = (event: SubmitEvent): void => {
    event.preventDefault();
    choose(link.current?.value ?? "");
  };
  const choosePhoto = (input: HTMLInputElement): void => {
    const file = input.files?.[0];
    input.value = "";
    if (file) readQrPhoto(file).then(chooseScanned, (fault) => setError(messageOf(fault)));
  };

  return (
    <fieldset>
      <legend>Viewer</legend>
      <ViewerSelect viewer={setting} onChange={choose} />
      <p role="status">
        {setting === "auto" && "On a phone, "}
        {viewer ? describe(viewer) : "Each eye gets half of the screen."}
      </p>
      <div class="row">
        <button type="button" onClick={() => setScanning(true)}>
          Scan its QR code
        </button>
        <button type="button" onClick={() => photo.current?.click()}>
          Choose a photo of it
        </button>
        <input ref={photo} type="file" accept="image/*" hidden onChange={(event) => choosePhoto(event.currentTarget)} />
      </div>
      <form class="row" onSubmit={chooseLink}>
        <input ref={link} class="wide" aria-label="Viewer link or code" placeholder="or paste its link or code" />
        <button type="submit">Use</button>
      </form>
      <details>
        <summary>Enter measurements</summary>
        <CustomViewer key={setting} viewer={viewer ?? CARDBOARD_2015} onSubmit={choose} />
      </details>
      {error && <p role="alert">{error}</p>}
      {isScanning && <QrScanner onRead={chooseScanned} onError={setError} onClose={() => setScanning(false)} />}
    </fieldset>
  );
}

// The viewer set-up page of `cssvr serve`. It shares its origin, and so its stored settings, with the served pages.
import { type JSX, render } from "preact";
import { useState } from "preact/hooks";
import { createSheet, messageOf } from "../../engine/core/index.ts";
import { loadStoredSettings, saveStoredSettings } from "../../engine/runtime/index.ts";
import { ViewerSetup } from "../../engine/viewer-setup/index.ts";
import { defaultConfig, readConfig } from "../../engine/vr/environment/index.ts";
import type { OpticsConfig } from "../../engine/vr/optics/index.ts";

const CSS = `
  html { color-scheme: dark; background: #12161f; color: #e8ecf4; font: 16px / 1.4 system-ui, sans-serif }
  body { max-width: 40rem; margin: 1rem auto; padding: 0 1rem }
  h1 { margin: 0.6rem 0 0; font-size: 1.4rem }
  a { color: #8db4ff }
`;

function SetupPage(): JSX.Element {
  const [values, setValues] = useState(() => ({ ...defaultConfig(), ...readConfig(loadStoredSettings()).values }));
  const [error, setError] = useState("");
  const change = (changes: Partial<OpticsConfig>): void => {
    setValues((old) => ({ ...old, ...changes }));
    try {
      saveStoredSettings(changes);
    } catch (fault) {
      setError(`The browser would not store this: ${messageOf(fault)}`);
    }
  };
  return (
    <main>
      <a href={document.referrer.startsWith(`${location.origin}/`) ? document.referrer : "/"}>← Back to the page</a>
      <h1>Viewer set-up</h1>
      {error ? <p role="alert">{error}</p> : <p>Changes are saved at once, in this browser, for {location.host}.</p>}
      <ViewerSetup values={values} onChange={change} />
    </main>
  );
}

document.adoptedStyleSheets = [createSheet(document, CSS)];
render(<SetupPage />, document.body);

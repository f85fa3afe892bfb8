// The viewer set-up page of `cssvr serve`. It shares its origin, and so its stored settings, with the served pages.
import { type JSX, render } from "preact";
import { useState } from "preact/hooks";
import { createSheet, messageOf } from "../../engine/core/index.ts";
import { loadStoredSettings, saveStoredSettings } from "../../engine/runtime/index.ts";
import { ViewerSetup } from "../../engine/viewer-setup/index.ts";
import { defaultConfig, readConfig } from "../../engine/vr/environment/index.ts";
import type { OpticsConfig } from "../../engine/vr/optics/index.ts";
import css from "./own-page.css?inline";
import { SELF_TEST_PATH } from "./protocol.ts";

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
      <p>
        Is VR slow, or does it not follow your head? <a href={SELF_TEST_PATH}>Run the self-test</a>.
      </p>
    </main>
  );
}

document.adoptedStyleSheets = [createSheet(document, css)];
render(<SetupPage />, document.body);

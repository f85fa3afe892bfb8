import type { JSX } from "preact";
import { ViewerSetup } from "../../engine/viewer-setup/index.ts";
import { defaultConfig, options, readConfig } from "../../engine/vr/environment/index.ts";
import { opticsOptions } from "../../engine/vr/optics/index.ts";
import icon from "../icons/icon.svg";
import { DEFAULT_SETTINGS, settingsRecord } from "../storage/settings.ts";
import { AccessField, AccessOffer } from "./access.tsx";
import { Section, Switch } from "./fields.tsx";
import { bind, GazeSection, ViewSection } from "./settings-sections.tsx";
import { SiteRules } from "./site-rules.tsx";
import { SiteSheets } from "./site-sheets.tsx";
import { useRecord } from "./use-record.ts";

const UNREADABLE =
  "The stored settings cannot be read; a later release may have written them. Defaults are in use, and they are kept.";

export function OptionsPage(): JSX.Element | null {
  const { values, error, write } = useRecord(settingsRecord);
  if (values === undefined) return null;
  const reading = readConfig(values ?? {});
  const settings = { config: { ...defaultConfig(), ...DEFAULT_SETTINGS, ...reading.values }, onChange: write };
  const warnings = [
    values === null ? UNREADABLE : "",
    ...reading.errors.map((cause) => `The stored ${cause} Its default is in use.`),
    error,
  ].filter(Boolean);
  // Measuring a viewer takes effort, so that is not reset.
  const reset = (): void =>
    write(
      Object.fromEntries(Object.keys(options).flatMap((name) => (name in opticsOptions ? [] : [[name, undefined]]))),
    );
  return (
    <main>
      <header>
        <img src={icon} alt="" width={44} height={44} />
        <div>
          <h1>CSS VR options</h1>
          <small>Changes are saved as you make them, in this browser only.</small>
        </div>
      </header>
      {warnings.map((warning) => (
        <p key={warning} class="warning" role="alert">
          {warning}
        </p>
      ))}
      <AccessOffer />
      <GazeSection {...settings} />
      <ViewSection {...settings} />
      <Section title="Following links">
        <Switch
          label="Stay in VR on the next page"
          help="Links that would open a new tab then open in the same one."
          {...bind(settings, "stayInVr")}
        />
        <AccessField />
      </Section>
      <SiteRules />
      <SiteSheets />
      <Section title="Phone and viewer">
        <ViewerSetup values={settings.config} onChange={write} />
      </Section>
      <p class="buttons">
        <button type="button" onClick={reset}>
          Restore defaults
        </button>
        <small>Your sites, phone and viewer are kept.</small>
      </p>
    </main>
  );
}

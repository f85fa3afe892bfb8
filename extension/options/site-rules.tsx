import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import browser from "webextension-polyfill";
import { messageOf } from "../../engine/core/index.ts";
import { parseAddress } from "../../engine/vr/navigation/index.ts";
import type { SiteRule } from "../protocol/navigation.ts";
import { accessTo } from "../storage/access.ts";
import { rulesIn, sitesRecord } from "../storage/sites.ts";
import { loadLastSite } from "../storage/stays.ts";
import { Section } from "./fields.tsx";
import { useAccess } from "./use-access.ts";
import { useRecord } from "./use-record.ts";

const RULE_LABELS: [keyof SiteRule, string][] = [
  ["alwaysVr", "Always start in VR"],
  ["flatModels", "Draw 3D models without VR"],
];

function Site(props: { origin: string; rule: SiteRule; onChange(rule: SiteRule | undefined): void }): JSX.Element {
  const { origin, rule, onChange } = props;
  const hasAccess = useAccess(accessTo(origin));
  return (
    <fieldset class="site">
      <legend>{origin}</legend>
      {RULE_LABELS.map(([name, label]) => (
        <label key={name}>
          <input
            type="checkbox"
            checked={rule[name]}
            onChange={(event) => onChange({ ...rule, [name]: event.currentTarget.checked })}
          />
          {label}
        </label>
      ))}
      <button type="button" aria-label={`Remove ${origin}`} onClick={() => onChange(undefined)}>
        Remove
      </button>
      {hasAccess === false && (
        <p class="buttons">
          <small role="alert">This does nothing until CSS VR has access to the site.</small>
          <button type="button" onClick={() => browser.permissions.request(accessTo(origin))}>
            Give access to this site
          </button>
        </p>
      )}
    </fieldset>
  );
}

export function SiteRules(): JSX.Element {
  const sites = useRecord(sitesRecord);
  const rules = rulesIn(sites.values ?? null);
  const [address, setAddress] = useState("");
  const [error, setError] = useState("");
  useEffect(() => void loadLastSite().then((origin) => setAddress((typed) => typed || origin)), []);

  const add = (event: Event): void => {
    event.preventDefault();
    const url = parseAddress(address, location.href);
    if (!url?.protocol.startsWith("http")) return setError(`"${address}" is not a site. Write it like example.org.`);
    setError("");
    setAddress("");
    sites.write({ [url.origin]: rules.get(url.origin) ?? { alwaysVr: true, flatModels: false } });
    browser.permissions.request(accessTo(url.origin)).catch((cause: unknown) => setError(messageOf(cause)));
  };

  return (
    <Section title="Sites">
      <p>On these sites CSS VR acts by itself as each page loads. The browser asks you for access to each.</p>
      {[...rules].map(([origin, rule]) => (
        <Site key={origin} origin={origin} rule={rule} onChange={(changed) => sites.write({ [origin]: changed })} />
      ))}
      <form class="buttons" onSubmit={add}>
        <label for="site">Site</label>
        <input
          id="site"
          inputMode="url"
          autocapitalize="none"
          placeholder="example.org"
          value={address}
          onInput={(event) => setAddress(event.currentTarget.value)}
        />
        <button type="submit">Add</button>
      </form>
      {(error || sites.error) && <p role="alert">{error || sites.error}</p>}
    </Section>
  );
}

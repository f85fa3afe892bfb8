import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { deleteSiteSheet, listSiteSheets } from "../storage/site-sheets.ts";
import { Section } from "./fields.tsx";

/** The sheets written in the developer tools panel. A phone has no such panel, so they can be found and deleted here. */
export function SiteSheets(): JSX.Element | null {
  const [sites, setSites] = useState<string[]>([]);
  const reload = (): Promise<void> => listSiteSheets().then(setSites);
  useEffect(() => void reload(), []);
  if (sites.length === 0) return null;
  const remove = (site: string): void => {
    if (confirm(`Delete your style sheet for ${site}? This cannot be undone.`)) void deleteSiteSheet(site).then(reload);
  };
  return (
    <Section title="Your style sheets">
      {sites.map((site) => (
        <div key={site} class="field">
          <div>{site}</div>
          <button type="button" aria-label={`Delete the sheet for ${site}`} onClick={() => remove(site)}>
            Delete
          </button>
        </div>
      ))}
    </Section>
  );
}

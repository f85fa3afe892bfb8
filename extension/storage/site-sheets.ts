import { isRecord } from "../../engine/core/schema/index.ts";
import { EMPTY_SHEET, type SiteSheet, siteSheet } from "../../engine/inspector/site-sheet/index.ts";
import { browser } from "../protocol/browser.ts";

export { cssInForce, siteOf } from "../../engine/inspector/site-sheet/index.ts";

const PREFIX = "site-sheet:";
const UNREADABLE_PREFIX = "site-sheet-unreadable:";
const VERSION = 1;

function sheetOf(stored: unknown): SiteSheet | null {
  try {
    return isRecord(stored) && stored.version === VERSION ? siteSheet(stored, "sheet") : null;
  } catch {
    return null;
  }
}

async function read(site: string): Promise<unknown> {
  return (await browser.storage.local.get(PREFIX + site))[PREFIX + site];
}

export async function loadSiteSheet(site: string): Promise<SiteSheet> {
  return sheetOf(await read(site)) ?? EMPTY_SHEET;
}

/** A record that cannot be read may be from a later release, so it is set aside, not overwritten. */
export async function saveSiteSheet(site: string, sheet: SiteSheet): Promise<void> {
  const stored = await read(site);
  if (stored !== undefined && !sheetOf(stored)) await browser.storage.local.set({ [UNREADABLE_PREFIX + site]: stored });
  if (sheet.draft === "" && sheet.css === "") await deleteSiteSheet(site);
  else await browser.storage.local.set({ [PREFIX + site]: { version: VERSION, ...sheet } });
}

/** The sites that have a sheet. */
export async function listSiteSheets(): Promise<string[]> {
  const keys = Object.keys(await browser.storage.local.get(null));
  return keys.flatMap((key) => (key.startsWith(PREFIX) ? key.slice(PREFIX.length) : [])).sort();
}

export function deleteSiteSheet(site: string): Promise<void> {
  return browser.storage.local.remove(PREFIX + site);
}

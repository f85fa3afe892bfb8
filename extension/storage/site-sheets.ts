import browser from "webextension-polyfill";
import { type SiteSheet, siteSheet } from "../protocol/panel/sheets.ts";
import { isRecord } from "../protocol/schema.ts";

const PREFIX = "site-sheet:";
const UNREADABLE_PREFIX = "site-sheet-unreadable:";
const VERSION = 1;
const EMPTY: SiteSheet = { css: "", draft: "", isOn: true };

/** The origin. Local files have none, so each is a site of its own. */
export function siteOf(url: string): string {
  const { origin, protocol, pathname } = new URL(url);
  return protocol === "file:" || origin === "null" ? `${protocol}//${pathname}` : origin;
}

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
  return sheetOf(await read(site)) ?? EMPTY;
}

export function cssInForce({ css, isOn }: SiteSheet): string {
  return isOn ? css : "";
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

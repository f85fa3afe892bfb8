// Session storage outlives the background script, but not the browser, and content scripts cannot read it.
import browser from "webextension-polyfill";
import { isRecord } from "../../engine/core/schema/index.ts";
import { isBearing } from "../../engine/vr/navigation/index.ts";
import type { Stay } from "../protocol/navigation.ts";

const VERSION = 1;
const LAST_SITE_KEY = "last-site:1";

const keyOf = (tabId: number): string => `stay:${tabId}`;

export async function loadStay(tabId: number): Promise<Stay | null> {
  const stored = (await browser.storage.session.get(keyOf(tabId)))[keyOf(tabId)];
  if (!isRecord(stored) || stored.version !== VERSION) return null;
  return { bearing: isBearing(stored.bearing) ? stored.bearing : null };
}

export function saveStay(tabId: number, stay: Stay | null): Promise<void> {
  const { session } = browser.storage;
  return stay ? session.set({ [keyOf(tabId)]: { version: VERSION, ...stay } }) : session.remove(keyOf(tabId));
}

/** The origin last seen in VR, which the options page suggests for a rule. */
export async function loadLastSite(): Promise<string> {
  return String((await browser.storage.session.get(LAST_SITE_KEY))[LAST_SITE_KEY] ?? "");
}

export function saveLastSite(origin: string): Promise<void> {
  return browser.storage.session.set({ [LAST_SITE_KEY]: origin });
}

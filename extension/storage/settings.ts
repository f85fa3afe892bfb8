import browser from "webextension-polyfill";
import type { Config } from "../../engine/config/options.ts";
import { isRecord } from "../protocol/message.ts";

const KEY = "settings";
const VERSION = 1;

function valuesOf(record: unknown): Record<string, unknown> | null {
  return isRecord(record) && record.version === VERSION && isRecord(record.values) ? record.values : null;
}

export async function loadSettings(): Promise<Record<string, unknown>> {
  return valuesOf((await browser.storage.local.get(KEY))[KEY]) ?? {};
}

/** A record that cannot be read may be from a later release, so it is set aside, not overwritten. */
export async function saveSettings(changes: Partial<Config>): Promise<void> {
  const record = (await browser.storage.local.get(KEY))[KEY];
  const known = valuesOf(record);
  const setAside = record !== undefined && !known ? { [`${KEY}:unreadable`]: record } : {};
  await browser.storage.local.set({ ...setAside, [KEY]: { version: VERSION, values: { ...known, ...changes } } });
}

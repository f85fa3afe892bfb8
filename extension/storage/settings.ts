import type { Config } from "../../engine/vr/environment/index.ts";
import { StoredRecord } from "./stored-record.ts";

/** The engine's options, as far as the user has changed them. */
export const settingsRecord = new StoredRecord("settings", 1);

/** What the user has been shown once. */
export const seenRecord = new StoredRecord("seen", 1);

/** Where the extension's defaults differ from the library's. */
export const DEFAULT_SETTINGS: Partial<Config> = { projection: "stereo" };

export async function loadSettings(): Promise<Record<string, unknown>> {
  return (await settingsRecord.read()) ?? {};
}

export function saveSettings(changes: Partial<Config>): Promise<void> {
  return settingsRecord.write(changes);
}

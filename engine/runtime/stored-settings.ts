import type { Config } from "../vr/environment/options.ts";

const KEY = "cssvr:settings";
const VERSION = 1;
/** Present once the hint has been shown. The name holds the version. */
const HINT_KEY = "cssvr:hint-seen:1";

function parse(text: string | null): Record<string, unknown> | null {
  try {
    const { version, values } = JSON.parse(text ?? "") as { version?: unknown; values?: unknown };
    return version === VERSION && typeof values === "object" && values !== null ? { ...values } : null;
  } catch {
    return null;
  }
}

/** What the user chose in VR on this origin. Storage may be forbidden, which is the same as empty. */
export function loadStoredSettings(): Record<string, unknown> {
  try {
    return { ...(localStorage.getItem(HINT_KEY) ? { hint: false } : {}), ...parse(localStorage.getItem(KEY)) };
  } catch {
    return {};
  }
}

export async function rememberHint(): Promise<void> {
  localStorage.setItem(HINT_KEY, "1");
}

/** A record that cannot be read may be from a later release, so it is set aside, not overwritten. */
export function saveStoredSettings(changes: Partial<Config>): void {
  const text = localStorage.getItem(KEY);
  const known = parse(text);
  if (text !== null && !known) localStorage.setItem(`${KEY}:unreadable`, text);
  localStorage.setItem(KEY, JSON.stringify({ version: VERSION, values: { ...known, ...changes } }));
}

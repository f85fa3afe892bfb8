import { StoredRecord } from "./stored-record.ts";

/** The manifest's optional host access. */
export const ALL_SITES = { origins: ["http://*/*", "https://*/*"] };

/** Firefox takes no port in a pattern. */
export function accessTo(url: string): { origins: string[] } {
  const { protocol, hostname } = new URL(url);
  return { origins: [`${protocol}//${hostname}/*`] };
}

/** `isAnswered` is set once the user has said yes or no to access to all sites. Nothing brings it up after that. */
export const offerRecord = new StoredRecord("access-offer", 1);

import { createHash } from "node:crypto";
import { LOOPBACK_NAMES } from "../access.ts";

/** A label of a host name holds 63 characters. */
const MAX_READABLE_LENGTH = 50;

/**
 * The loopback name under which a site from elsewhere is shown. Browsers keep cookies by host and ignore the port, so
 * under plain `localhost` the site and its scripts would get those of every other local server. It is one label,
 * because two names with a common parent could still share cookies. A site on this machine needs none.
 */
export function ownNameFor({ hostname, host }: URL): string | undefined {
  if (LOOPBACK_NAMES.includes(hostname)) return undefined;
  const words = hostname.slice(0, MAX_READABLE_LENGTH).match(/[a-z\d]+/g) ?? [];
  return `${[...words, createHash("sha256").update(host).digest("hex").slice(0, 10)].join("-")}.localhost`;
}

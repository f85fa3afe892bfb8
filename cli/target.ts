import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { fileURLToPath } from "node:url";

/** What the user asked to see: a site, or a folder and the URL path of the first page in it. */
export type Target = { url: URL } | { folder: string; path: string };

const BARE_LOCAL_ADDRESS = /^(localhost|\d+(\.\d+){3}|\[[\da-f:]+\]):\d+(\/|$)/i;

function siteAt(address: string): Target {
  if (!URL.canParse(address)) throw new Error(`${address} is not a valid address.`);
  const url = new URL(address);
  if (!/^https?:$/.test(url.protocol)) throw new Error(`Cannot show ${url.protocol} addresses; use http or https.`);
  return { url };
}

export function resolveTarget(argument: string): Target {
  const path = argument.startsWith("file://") ? fileURLToPath(argument) : argument;
  if (!existsSync(path)) {
    if (/^[a-z][\w+.-]*:\/\//i.test(path)) return siteAt(path);
    if (BARE_LOCAL_ADDRESS.test(path)) return siteAt(`http://${path}`);
    throw new Error(`No such file or folder: ${path}. An address starts with http:// or https://.`);
  }
  const real = realpathSync(path);
  if (statSync(real).isDirectory()) return { folder: real, path: "/" };
  if (basename(real).startsWith(".")) throw new Error(`${path} is a dot-file, and those are never served.`);
  return { folder: dirname(real), path: `/${encodeURIComponent(basename(real))}` };
}

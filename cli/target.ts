import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { Flag } from "./command.ts";

/** What the user asked to see: a site, or a folder and the URL path of the first page in it. */
export type Target = { url: URL } | { folder: string; path: string };

export const ROOT_FLAG = {
  value: "FOLDER",
  help: "The folder to serve, for a page that reaches above its own",
} satisfies Flag;

const BARE_LOCAL_ADDRESS = /^(localhost|\d+(\.\d+){3}|\[[\da-f:]+\]):\d+(\/|$)/i;

function siteAt(address: string): Target {
  if (!URL.canParse(address)) throw new Error(`${address} is not a valid address.`);
  const url = new URL(address);
  if (!/^https?:$/.test(url.protocol)) throw new Error(`Cannot show ${url.protocol} addresses; use http or https.`);
  return { url };
}

function realFolder(path: string): string {
  if (!existsSync(path) || !statSync(path).isDirectory()) throw new Error(`No such folder: ${path}.`);
  return realpathSync(path);
}

function filesAt(path: string, root: string | undefined): Target {
  const real = realpathSync(path);
  const isFolder = statSync(real).isDirectory();
  const folder = root === undefined ? (isFolder ? real : dirname(real)) : realFolder(root);
  const inside = relative(folder, real);
  const names = inside.split(sep).filter(Boolean);
  if (isAbsolute(inside) || names[0] === "..") throw new Error(`${path} is not inside ${root}.`);
  if (names.some((name) => name.startsWith("."))) {
    throw new Error(`${path} is a dot-file or is in a dot-folder, and those are never served.`);
  }
  return { folder, path: `/${[...names.map(encodeURIComponent), ...(isFolder ? [""] : [])].join("/")}` };
}

/** `root` is the folder to serve a file from, in place of its own. */
export function resolveTarget(argument: string, root?: string): Target {
  const path = argument.startsWith("file://") ? fileURLToPath(argument) : argument;
  if (existsSync(path)) return filesAt(path, root);
  const address = BARE_LOCAL_ADDRESS.test(path) ? `http://${path}` : path;
  if (!/^[a-z][\w+.-]*:\/\//i.test(address)) {
    throw new Error(`No such file or folder: ${path}. An address starts with http:// or https://.`);
  }
  if (root !== undefined) throw new Error("--root goes with a file or a folder, not an address.");
  return siteAt(address);
}

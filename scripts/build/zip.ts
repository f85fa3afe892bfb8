import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { zipSync } from "fflate";

/** Stores refuse dot-files, and names that start with an underscore are the browser's own (it adds `_metadata`). */
const LEFT_OUT = /(^|\/)\.|^_(?!locales\/)|\.map$/;

/** With a fixed order and date the same files give the same bytes, which store reviewers check. */
export function zipFiles(files: Record<string, Uint8Array>): Uint8Array {
  const names = Object.keys(files).filter((name) => !LEFT_OUT.test(name));
  const sorted = Object.fromEntries(names.sort().map((name) => [name, files[name]]));
  return zipSync(sorted, { level: 9, mtime: new Date(2000, 0, 1) });
}

export function zipFolder(folder: string): Uint8Array {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const files = paths
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => [path.replaceAll(sep, "/"), readFileSync(join(folder, path))]);
  return zipFiles(Object.fromEntries(files));
}

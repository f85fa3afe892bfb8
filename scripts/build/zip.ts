import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { zipSync } from "fflate";

/** Stores refuse dot-files, and names that start with an underscore are the browser's own (it adds `_metadata`). */
const LEFT_OUT = /(^|\/)\.|^_(?!locales\/)|\.map$/;

/** With a fixed order and date the same build gives the same bytes, which store reviewers check. */
export function zipFolder(folder: string): Uint8Array {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((name) => name.replaceAll(sep, "/"))
    .filter((name) => !LEFT_OUT.test(name) && statSync(join(folder, name)).isFile())
    .sort();
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name))]));
  return zipSync(files, { level: 9, mtime: new Date(2000, 0, 1) });
}

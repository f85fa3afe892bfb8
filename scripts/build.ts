// Builds everything, or the targets named as arguments: lib, types, chromium, firefox, cli.
// With --stale, a target whose sources have not changed since it was built is left alone.
import { buildCli } from "./build/cli.ts";
import { buildExtension } from "./build/extension.ts";
import { buildLibrary, buildTypes } from "./build/library.ts";
import { withoutNoise } from "./build/without-noise.ts";
import { buildAndStamp, isStale } from "./stamps.ts";

const targets: Record<string, () => Promise<void>> = {
  lib: buildLibrary,
  types: buildTypes,
  chromium: () => buildExtension("chromium"),
  firefox: () => buildExtension("firefox"),
  cli: buildCli,
};

const given = process.argv.slice(2).filter((argument) => argument !== "--stale");
const names = given.length > 0 ? given : Object.keys(targets);
const unknown = names.find((name) => !Object.hasOwn(targets, name));
if (unknown !== undefined) {
  console.error(`Unknown target "${unknown}"; expected ${Object.keys(targets).join(", ")}.`);
  process.exit(2);
}
const due = process.argv.includes("--stale") ? names.filter(isStale) : names;
// The library's build empties the folder that the types are in.
if (due.includes("lib") && names.includes("types") && !due.includes("types")) due.push("types");
for (const name of due) await buildAndStamp(name, () => withoutNoise(targets[name]));
console.error(due.length > 0 ? `Built ${due.join(", ")} in dist/.` : "dist/ is up to date.");

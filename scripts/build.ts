// Builds everything, or the targets named as arguments: lib, types, chromium, firefox, cli.
import { buildCli } from "./build/cli.ts";
import { buildExtension } from "./build/extension.ts";
import { buildLibrary, buildTypes } from "./build/library.ts";
import { withoutNoise } from "./build/without-noise.ts";

const targets: Record<string, () => Promise<void>> = {
  lib: buildLibrary,
  types: buildTypes,
  chromium: () => buildExtension("chromium"),
  firefox: () => buildExtension("firefox"),
  cli: buildCli,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(targets);
const unknown = names.find((name) => !Object.hasOwn(targets, name));
if (unknown !== undefined) {
  console.error(`Unknown target "${unknown}"; expected ${Object.keys(targets).join(", ")}.`);
  process.exit(2);
}
for (const name of names) await withoutNoise(targets[name]);
console.error(`Built ${names.join(", ")} in dist/.`);

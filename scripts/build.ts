// Builds everything, or the targets named as arguments: lib, types, chromium, firefox, cli.
import { buildCli } from "./build/cli.ts";
import { buildExtension } from "./build/extension.ts";
import { buildLibrary, buildTypes } from "./build/library.ts";

const targets: Record<string, () => Promise<void>> = {
  lib: buildLibrary,
  types: buildTypes,
  chromium: () => buildExtension("chromium"),
  firefox: () => buildExtension("firefox"),
  cli: buildCli,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(targets);
for (const name of names) {
  if (!(name in targets)) throw new Error(`Unknown target ${name}; expected ${Object.keys(targets).join(", ")}.`);
  await targets[name]();
}
console.error(`Built ${names.join(", ")} in dist/.`);

// Builds both extensions, and writes a store-ready zip of each and an archive of their source to dist/packages.
import { mkdirSync, writeFileSync } from "node:fs";
import { buildExtension } from "./build/extension.ts";
import { packagePath, zipSource } from "./build/source-archive.ts";
import { withoutNoise } from "./build/without-noise.ts";
import { zipFolder } from "./build/zip.ts";

function write(kind: string, zip: Uint8Array): void {
  writeFileSync(packagePath(kind), zip);
  console.log(packagePath(kind));
}

mkdirSync("dist/packages", { recursive: true });
for (const browser of ["chromium", "firefox"] as const) {
  await withoutNoise(() => buildExtension(browser));
  write(browser, zipFolder(`dist/${browser}`));
}
write("source", zipSource());

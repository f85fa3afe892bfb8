// Builds both extensions and writes a store-ready zip of each to dist/packages.
import { mkdirSync, writeFileSync } from "node:fs";
import { version } from "../package.json";
import { buildExtension } from "./build/extension.ts";
import { withoutNoise } from "./build/without-noise.ts";
import { zipFolder } from "./build/zip.ts";

mkdirSync("dist/packages", { recursive: true });
for (const browser of ["chromium", "firefox"] as const) {
  await withoutNoise(() => buildExtension(browser));
  const path = `dist/packages/cssvr-${version}-${browser}.zip`;
  writeFileSync(path, zipFolder(`dist/${browser}`));
  console.log(path);
}

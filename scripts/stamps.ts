// Each build target keeps a hash of its sources, so that an unchanged one need not be built again.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { BUNDLED_DOCS, filesIn, SOURCE_FOLDERS } from "./source-files.ts";

const STAMPS = "dist/.stamps";
const SETTINGS = ["package.json", "package-lock.json", "manifest.json", "vite.config.ts", "tsconfig.json", "LICENSE"];

function hashSources(target: string): string {
  const folders =
    target === "types" ? ["engine"] : SOURCE_FOLDERS.filter((folder) => folder !== "cli" || target === "cli");
  const hash = createHash("sha1");
  for (const path of [...SETTINGS, ...BUNDLED_DOCS, ...filesIn(folders)]) hash.update(path).update(readFileSync(path));
  return hash.digest("hex");
}

export function isStale(target: string): boolean {
  const [stamp, output] = [`${STAMPS}/${target}`, target === "types" ? "dist/lib/types" : `dist/${target}`];
  return !existsSync(stamp) || !existsSync(output) || readFileSync(stamp, "utf8") !== hashSources(target);
}

/** The hash is taken first, so a file that is saved during the build leaves the target stale. */
export async function buildAndStamp(target: string, build: () => Promise<void>): Promise<void> {
  const [stamp, hash] = [`${STAMPS}/${target}`, hashSources(target)];
  rmSync(stamp, { force: true });
  await build();
  mkdirSync(STAMPS, { recursive: true });
  writeFileSync(stamp, hash);
}

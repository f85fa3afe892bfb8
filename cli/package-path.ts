import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** A file or folder of the build, found alike from the sources, a checkout's bundle and an installed package. */
export function builtPath(path: string): string {
  let root = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(root, "package.json")) && dirname(root) !== root) root = dirname(root);
  const built = join(root, "dist", path);
  if (!existsSync(built)) throw new Error(`${built} is missing; run npm run build.`);
  return built;
}

import { readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { build } from "vite";
import { toAscii } from "./ascii.ts";

export async function buildExtension(browser: "chromium" | "firefox"): Promise<void> {
  await build({ mode: browser });
  const folder = join("dist", browser);

  // Scripts are injected, never fetched by a page, and listing them would let any site detect the extension.
  const manifestPath = join(folder, "manifest.json");
  const { web_accessible_resources: _, ...manifest } = JSON.parse(await readFile(manifestPath, "utf8"));
  await writeFile(manifestPath, `${JSON.stringify(manifest, null, 2)}\n`);

  // Injected scripts are bundled by a build of their own, which our plugins do not reach.
  for (const file of await readdir(folder, { recursive: true })) {
    if (file.endsWith(".js")) await writeFile(join(folder, file), toAscii(await readFile(join(folder, file), "utf8")));
  }
}

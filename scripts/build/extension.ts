import { readdir, readFile, rm, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { build } from "vite";
import { toAscii } from "./ascii.ts";
import { Notices } from "./notices.ts";

/**
 * Scripts are injected, never fetched by a page, and listing them would let any site detect the extension. The eyes need
 * one page, at an address that no site can guess: Firefox's is random for each install, and Chromium's for each session.
 */
async function hideResources(folder: string, browser: string): Promise<void> {
  const path = join(folder, "manifest.json");
  const manifest = JSON.parse(await readFile(path, "utf8"));
  manifest.web_accessible_resources = [
    {
      resources: ["extension/frame-copy/frame-copy.html"],
      matches: ["http://*/*", "https://*/*"],
      ...(browser === "chromium" && { use_dynamic_url: true }),
    },
  ];
  await writeFile(path, `${JSON.stringify(manifest, null, 2)}\n`);
}

/** The plugin leaves a second, modular copy of each injected script among the assets, which nothing refers to. */
async function unreachedAssets(folder: string, files: string[]): Promise<Set<string>> {
  const unreached = new Set(files.filter((file) => file.startsWith("assets") && basename(file) !== file));
  const queue = files.filter((file) => !unreached.has(file));
  for (const file of queue) {
    const text = /\.(js|html|css|json)$/.test(file) ? await readFile(join(folder, file), "utf8") : "";
    for (const asset of unreached) if (text.includes(basename(asset)) && unreached.delete(asset)) queue.push(asset);
  }
  return unreached;
}

/** The background's hash is taken while it holds crxjs's placeholders, which depend on the path of the checkout. */
function chunkFileNames({ facadeModuleId }: { facadeModuleId?: string | null }): string {
  return facadeModuleId?.endsWith("extension/background/index.ts") ? "assets/background.js" : "assets/[name]-[hash].js";
}

/** A build into `devFolder` is readable, and has source maps. */
export async function buildExtension(browser: "chromium" | "firefox", devFolder?: string): Promise<void> {
  const folder = devFolder ?? join("dist", browser);
  const notices = new Notices();
  // The injected scripts' own builds take no plugin, but this one has their modules too, in the copies removed below.
  await build({
    mode: browser,
    plugins: [notices.plugin()],
    worker: { plugins: () => [notices.plugin()] },
    build: {
      rolldownOptions: { output: { chunkFileNames } },
      ...(devFolder && { outDir: folder, sourcemap: "inline", minify: false }),
    },
  });
  await hideResources(folder, browser);
  const files = await readdir(folder, { recursive: true });
  const unreached = await unreachedAssets(folder, files);
  for (const file of files) {
    const path = join(folder, file);
    if (unreached.has(file)) await rm(path);
    // Injected scripts are bundled by a build of their own, which our plugins do not reach.
    else if (file.endsWith(".js")) await writeFile(path, toAscii(await readFile(path, "utf8")));
  }
  notices.write(folder);
}

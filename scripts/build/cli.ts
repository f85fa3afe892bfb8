import { chmodSync } from "node:fs";
import { build, type LibraryOptions } from "vite";
import { asciiOnly } from "./ascii.ts";
import { Notices } from "./notices.ts";

/** The scripts that `cssvr serve` gives to browsers. */
function buildClient(notices: Notices, lib: LibraryOptions, folder = "client"): Promise<unknown> {
  return build({
    configFile: false,
    logLevel: "warn",
    plugins: [asciiOnly(), notices.plugin()],
    define: { "process.env.NODE_ENV": '"production"' },
    build: {
      lib,
      outDir: `dist/cli/${folder}`,
      emptyOutDir: false,
      target: "es2023",
      rolldownOptions: { output: { minify: true } },
    },
  });
}

export async function buildCli(): Promise<void> {
  const notices = new Notices();
  await build({
    configFile: false,
    plugins: [notices.plugin()],
    logLevel: "warn",
    // Draco's wrapper reads this in Node, though the bundle hands it its binary.
    define: { __dirname: '""' },
    ssr: { noExternal: true, external: ["playwright-core"] },
    build: {
      ssr: true,
      outDir: "dist/cli",
      target: "node20",
      rolldownOptions: { input: { cssvr: "cli/main.ts" } },
    },
  });
  chmodSync("dist/cli/cssvr.js", 0o755);
  await buildClient(notices, {
    entry: "cli/client/page.ts",
    formats: ["iife"],
    name: "served",
    fileName: () => "page.js",
  });
  const pages = { setup: "cli/client/setup.tsx", "self-test": "cli/client/self-test/self-test.tsx" };
  await buildClient(notices, { entry: pages, formats: ["es"] });
  await buildClient(
    notices,
    { entry: { panel: "devtools/remote/panel.tsx" }, formats: ["es"], cssFileName: "panel" },
    "panel",
  );
  notices.write("dist/cli");
}

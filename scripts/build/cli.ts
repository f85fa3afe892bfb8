import { chmodSync } from "node:fs";
import { build, type LibraryOptions } from "vite";
import { asciiOnly } from "./ascii.ts";

/** The scripts that `cssvr serve` gives to browsers. */
function buildClient(lib: LibraryOptions): Promise<unknown> {
  return build({
    configFile: false,
    logLevel: "warn",
    plugins: [asciiOnly()],
    build: {
      lib,
      outDir: "dist/cli/client",
      emptyOutDir: false,
      target: "es2023",
      rolldownOptions: { output: { minify: true } },
    },
  });
}

export async function buildCli(): Promise<void> {
  await build({
    configFile: false,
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
  await buildClient({ entry: "cli/client/page.ts", formats: ["iife"], name: "served", fileName: () => "page.js" });
  await buildClient({ entry: { setup: "cli/client/setup.tsx" }, formats: ["es"] });
}

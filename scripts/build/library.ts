import { execFileSync } from "node:child_process";
import { build, type LibraryOptions } from "vite";
import { asciiOnly } from "./ascii.ts";

function bundle(lib: LibraryOptions, emptyOutDir: boolean): Promise<unknown> {
  return build({
    configFile: false,
    logLevel: "warn",
    base: "./",
    plugins: [asciiOnly()],
    worker: { format: "es", plugins: () => [asciiOnly()] },
    define: { "process.env.NODE_ENV": '"production"' },
    build: { lib, outDir: "dist/lib", emptyOutDir, target: "es2023" },
  });
}

export async function buildLibrary(): Promise<void> {
  const entry = { index: "engine/index.ts", mesh: "engine/mesh/index.ts", "cssvr-models": "engine/elements/index.ts" };
  await bundle({ entry, formats: ["es"] }, true);
}

export async function buildTypes(): Promise<void> {
  execFileSync("npx", ["tsc", "-p", "engine/tsconfig.types.json"], {
    stdio: "inherit",
    shell: process.platform === "win32",
  });
}

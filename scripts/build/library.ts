import { execSync } from "node:child_process";
import { build, type LibraryOptions } from "vite";
import { asciiOnly } from "./ascii.ts";

function bundle(lib: LibraryOptions, emptyOutDir: boolean): Promise<unknown> {
  return build({
    configFile: false,
    logLevel: "warn",
    base: "./",
    plugins: [asciiOnly()],
    worker: { format: "es", plugins: () => [asciiOnly()] },
    // Draco's wrapper reads `__dirname` in Node, which an ES module lacks.
    define: { "process.env.NODE_ENV": '"production"', __dirname: '""' },
    build: { lib, outDir: "dist/lib", emptyOutDir, target: "es2023", rolldownOptions: { output: { minify: true } } },
  });
}

/** The ES build also writes the lazy chunks that the classic script loads by name. */
export async function buildLibrary(): Promise<void> {
  const entry = {
    index: "engine/library/index.ts",
    mesh: "engine/library/mesh.ts",
    "cssvr-models": "engine/library/models-chunk.ts",
    "cssvr-inspector": "engine/inspector/library-bridge/index.ts",
    "cssvr-reader": "engine/vr/reader/index.ts",
    "cssvr-widgets": "engine/vr/hud/widgets/index.ts",
  };
  await bundle({ entry, formats: ["es"] }, true);
  await bundle(
    { entry: "engine/library/classic.ts", formats: ["iife"], name: "CSSVR", fileName: () => "cssvr.js" },
    false,
  );
}

export async function buildTypes(): Promise<void> {
  execSync("npx tsc -p engine/tsconfig.types.json", { stdio: "inherit" });
}

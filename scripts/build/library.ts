import { execSync } from "node:child_process";
import { build, type LibraryOptions } from "vite";
import { asciiOnly } from "./ascii.ts";
import { Notices } from "./notices.ts";

function bundle(lib: LibraryOptions, emptyOutDir: boolean, notices: Notices): Promise<unknown> {
  return build({
    configFile: false,
    logLevel: "warn",
    base: "./",
    plugins: [asciiOnly(), notices.plugin()],
    worker: { format: "es", plugins: () => [asciiOnly(), notices.plugin()] },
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
  const notices = new Notices();
  await bundle({ entry, formats: ["es"] }, true, notices);
  await bundle(
    { entry: "engine/library/classic.ts", formats: ["iife"], name: "CSSVR", fileName: () => "cssvr.js" },
    false,
    notices,
  );
  notices.write("dist/lib");
}

export async function buildTypes(): Promise<void> {
  execSync("npx tsc -p engine/tsconfig.types.json", { stdio: "inherit" });
}

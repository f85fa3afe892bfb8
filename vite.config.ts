// The extension's build. The mode names the browser: chromium or firefox.
import { readdirSync } from "node:fs";
import { crx, type ManifestV3Export } from "@crxjs/vite-plugin";
import { defineConfig } from "vite";
import manifest from "./manifest.json" with { type: "json" };
import packageJson from "./package.json" with { type: "json" };

const BACKGROUND = "extension/background/index.ts";
/** Every page of the extension, whether or not the manifest names it. */
const PAGES = ["extension", "devtools"].flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".html"))
    .map((path) => `${folder}/${path}`),
);

const PER_BROWSER = {
  chromium: { minimum_chrome_version: "130", background: { service_worker: BACKGROUND, type: "module" } },
  firefox: {
    background: { scripts: [BACKGROUND], type: "module" },
    browser_specific_settings: {
      gecko: {
        id: "{6f0c2b1e-5d0a-4c57-9a52-c55f2d1b7e41}",
        strict_min_version: "140.0",
        data_collection_permissions: { required: ["none"] },
      },
      gecko_android: { strict_min_version: "142.0" },
    },
  },
};

export default defineConfig(({ mode }) => {
  const browser = mode === "firefox" ? "firefox" : "chromium";
  return {
    logLevel: "warn",
    publicDir: false,
    define: { "process.env.NODE_ENV": '"production"' },
    plugins: [
      crx({
        browser: browser === "firefox" ? "firefox" : "chrome",
        manifest: { ...manifest, version: packageJson.version, ...PER_BROWSER[browser] } as ManifestV3Export,
      }),
    ],
    build: {
      outDir: `dist/${browser}`,
      target: "es2023",
      modulePreload: false,
      chunkSizeWarningLimit: 2000,
      rolldownOptions: { input: PAGES },
    },
  };
});

import { build } from "vite";

export async function buildCli(): Promise<void> {
  await build({
    configFile: false,
    logLevel: "warn",
    ssr: { noExternal: true, external: ["playwright-core"] },
    build: {
      ssr: true,
      outDir: "dist/cli",
      target: "node20",
      rolldownOptions: { input: { cssvr: "cli/main.ts" } },
    },
  });
}

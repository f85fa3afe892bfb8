import { join } from "node:path";
import { build } from "vite";
import { ROOT } from "./server.ts";

/** One classic script from a module of the checkout and the packages that it imports. */
export async function bundle(path: string): Promise<string> {
  const [{ output }] = (await build({
    configFile: false,
    logLevel: "error",
    define: { "process.env.NODE_ENV": '"production"' },
    build: { write: false, minify: false, lib: { entry: join(ROOT, path), formats: ["iife"], name: "bundled" } },
  })) as { output: { code: string }[] }[];
  return output[0].code;
}

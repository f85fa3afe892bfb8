import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./server.ts";

/** The README, then every page of docs/. */
export const DOC_PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

export const readDoc = (path: string) => readFileSync(join(ROOT, path), "utf8");

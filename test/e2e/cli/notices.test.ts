// What is bundled is found here apart from the bundler: by each package's own long strings, which minifying keeps.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import packageJson from "../../../package.json";
import { NOTICES_FILE } from "../../../scripts/build/notices.ts";
import { ROOT } from "../../support/server.ts";

const STRING = /["'`]([A-Za-z][\w .,:+/-]{19,})["'`]/g;
/** Those that hold no code for a build, or that are installed beside it. */
const NEVER_BUNDLED = ["react", "vue", ...Object.keys(packageJson.dependencies)];

function textOf(folder: string, type: RegExp) {
  const paths = readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => type.test(name))
    .map((name) => join(ROOT, folder, name));
  return paths.flatMap((path) => (statSync(path).isFile() ? readFileSync(path, "latin1") : [])).join("\n");
}

const stringsIn = (text: string) => new Set(Array.from(text.matchAll(STRING), ([, string]) => string));
const source = ["engine", "content-scripts", "extension", "devtools", "cli"]
  .map((folder) => textOf(folder, /\.tsx?$/))
  .join();

/** The packages that the source imports, and those that they depend on, with the strings that only each has. */
function fingerprints() {
  const names = new Set(
    Array.from(source.matchAll(/(?:from |import\()"((?:@[\w-]+\/)?[\w-]+)["/]/g), ([, name]) => name),
  );
  const owners = new Map<string, string | null>([...stringsIn(source)].map((string) => [string, null]));
  for (const name of names) {
    const manifest = join(ROOT, "node_modules", name, "package.json");
    if (NEVER_BUNDLED.includes(name) || !existsSync(manifest)) continue;
    for (const dependency of Object.keys(JSON.parse(readFileSync(manifest, "utf8")).dependencies ?? {}))
      names.add(dependency);
    for (const string of stringsIn(textOf(`node_modules/${name}`, /\.[cm]?js$/)))
      owners.set(string, owners.has(string) ? null : name);
  }
  return owners;
}
const owners = fingerprints();

const EVERYWHERE = ["postcss-selector-parser", "meshoptimizer", "draco3dgltf"];
const SURELY_FOUND = {
  "dist/chromium": [...EVERYWHERE, "postcss", "webextension-polyfill", "@codemirror/view", "@mozilla/readability"],
  "dist/firefox": [...EVERYWHERE, "postcss", "webextension-polyfill", "@codemirror/view", "@mozilla/readability"],
  "dist/lib": [...EVERYWHERE, "@mozilla/readability"],
  "dist/cli": ["draco3dgltf", "parse5", "ws", "@peculiar/x509", "@codemirror/view"],
};

test.each(packageJson.files)("%s has our licence, and the licence of every package in its code", (folder) => {
  const read = (path: string) => readFileSync(join(ROOT, path), "utf8");
  expect(read(`${folder}/LICENSE`)).toBe(read("LICENSE"));

  const hits = [...stringsIn(textOf(folder, /\.js$/))].flatMap((string) => owners.get(string) ?? []);
  // One string alone can be a name from the platform, which any code may have.
  const found = [...new Set(hits)].filter((name) => hits.filter((hit) => hit === name).length > 1);
  expect(found).toEqual(expect.arrayContaining(SURELY_FOUND[folder]));

  const notices = read(`${folder}/${NOTICES_FILE}`);
  const sections = notices.split(/^={80}\n/m);
  const sectionOf = (name: string) => sections.find((section) => section.startsWith(`${name} `)) ?? "";
  expect(found.filter((name) => !/copyright|Apache-2.0|Mozilla Public/i.test(sectionOf(name)))).toEqual([]);
  expect(notices).toContain("END OF TERMS AND CONDITIONS");
  expect(sectionOf("vitest") + sectionOf("three")).toBe("");
});

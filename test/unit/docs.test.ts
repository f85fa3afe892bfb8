import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { options } from "../../engine/config/options.ts";
import { ROOT } from "../support/server.ts";

const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (path: string) => readFileSync(join(ROOT, path), "utf8");
const anchorsOf = (path: string) =>
  [...read(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(PAGES)("every link and source path in %s leads somewhere", (page) => {
  const broken = [];
  for (const [, file, anchor] of read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
    const path = file ? join(dirname(page), file) : page;
    if (!existsSync(join(ROOT, path)) || (anchor && !anchorsOf(path).includes(anchor)))
      broken.push(`${file}#${anchor}`);
  }
  for (const [, path] of read(page).matchAll(
    /`((?:engine|extension|content-scripts|devtools|cli|fixtures|scripts|test)\/[\w./-]*)`/g,
  )) {
    if (!existsSync(join(ROOT, path))) broken.push(path);
  }
  expect(broken).toEqual([]);
});

test("the README lists every page of the docs, and the API page every option", () => {
  expect(PAGES.slice(1).filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
  expect(Object.keys(options).filter((name) => !read("docs/api.md").includes(`\`${name}\``))).toEqual([]);
});

import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { options } from "../../engine/vr/environment/options.ts";
import { DOC_PAGES, readDoc } from "../support/doc-pages.ts";
import { ROOT } from "../support/server.ts";

const anchorsOf = (path: string) =>
  [...readDoc(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(DOC_PAGES)("every link and source path in %s leads somewhere", (page) => {
  const broken = [];
  for (const [, file, anchor] of readDoc(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
    const path = file ? join(dirname(page), file) : page;
    if (!existsSync(join(ROOT, path)) || (anchor && !anchorsOf(path).includes(anchor)))
      broken.push(`${file}#${anchor}`);
  }
  for (const [, path] of readDoc(page).matchAll(
    /`((?:engine|extension|content-scripts|devtools|cli|fixtures|scripts|test)\/[\w./-]*)`/g,
  )) {
    if (!existsSync(join(ROOT, path))) broken.push(path);
  }
  expect(broken).toEqual([]);
});

test("the README lists every page of the docs, and the API page every option", () => {
  expect(DOC_PAGES.slice(1).filter((page) => !readDoc("README.md").includes(`(${page})`))).toEqual([]);
  expect(Object.keys(options).filter((name) => !readDoc("docs/api.md").includes(`\`${name}\``))).toEqual([]);
});

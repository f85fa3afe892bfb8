import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { HELP_BY_CODE, SYMPTOMS } from "../../devtools/problems/troubleshooting.ts";
import { options } from "../../engine/vr/environment/options.ts";
import { filesIn, SOURCE_FOLDERS } from "../../scripts/source-files.ts";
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

test("the README lists every page of the docs", () => {
  expect(DOC_PAGES.slice(1).filter((page) => !readDoc("README.md").includes(`(${page})`))).toEqual([]);
});

test("every picture is shown somewhere, and is made by `npm run pictures`", () => {
  const shown = DOC_PAGES.map(readDoc).join();
  // The tutorial's test takes the names from the page itself.
  const makers = [...filesIn(["test/pictures"]), "docs/tutorial.md"].map(readDoc).join();
  const isStray = (name: string) => !shown.includes(`images/${name})`) || !makers.includes(name);
  expect(readdirSync(join(ROOT, "docs/images")).filter(isStray)).toEqual([]);
});

test("each option has one row in the docs, on the API page and with its default", () => {
  const rows = DOC_PAGES.flatMap((page) =>
    (readDoc(page).match(/^\| Option +\|.*?\n\n/gms) ?? []).flatMap((table) =>
      [...table.matchAll(/^\| `(\w+)` *\| `?(.*?)`? *\|/gm)].map(([, name, value]) => `${page} ${name} ${value}`),
    ),
  );
  const expected = Object.entries(options).map(
    ([name, option]) => `docs/api.md ${name} ${JSON.stringify(option.default)}`,
  );
  expect(rows.sort()).toEqual(expected.sort());
});

test("the troubleshooting page explains every problem code of the source, and no other", () => {
  const sources = filesIn(SOURCE_FOLDERS).filter((path) => /\.tsx?$/.test(path));
  const reported = sources.flatMap((path) =>
    [...readDoc(path).matchAll(/problems\.report\((?:\{\s*code: )?([^,)]*)/gi)].map(([, code]) => code),
  );
  const modelErrors = /type ModelErrorCode =(.*?);/s
    .exec(readDoc("engine/mesh/model-error.ts"))[1]
    .match(/(?<=")[a-z-]+(?=")/g);
  // A code that is not written out stays as its expression, and so has no row.
  const codes = reported.flatMap((code) =>
    code.startsWith("`model-") ? modelErrors.map((error) => `model-${error}`) : code.replaceAll('"', ""),
  );
  expect([...HELP_BY_CODE.keys()]).toEqual([...new Set(codes)].sort());
  const entries = [...HELP_BY_CODE.values(), ...SYMPTOMS.flatMap((section) => section.entries)];
  expect(entries.filter(({ why, cure }) => !why || !cure)).toEqual([]);
});

test("the architecture page names every folder, in its own row or in that of a folder above it", () => {
  const rows = [...readDoc("docs/architecture.md").matchAll(/^\| `([\w/-]+\/)` *\|(.*)/gm)];
  const foldersOf = (paths: string[]) => paths.map((path) => `${dirname(path)}/`);
  const folders = [
    ...foldersOf(filesIn([...SOURCE_FOLDERS, "docs"])),
    // One level of these is enough.
    ...foldersOf(filesIn(["fixtures", "test"])).map((folder) => /^([^/]+\/){1,2}/.exec(folder)[0]),
  ];
  const isNamed = (folder: string) =>
    rows.some(
      ([, own, job]) =>
        own.startsWith(folder) || (folder.startsWith(own) && job.includes(`\`${folder.slice(own.length)}\``)),
    );
  expect([...new Set(folders)].filter((folder) => !isNamed(folder))).toEqual([]);
});

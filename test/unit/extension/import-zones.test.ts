// A zone whose pattern matches nothing is silent, so each is shown an import that it must refuse.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../../support/scratch.ts";
import { ROOT } from "../../support/server.ts";

/** By the importing file's folder. */
const REFUSED = {
  engine: ["../extension/a.ts", "../cli/a.ts", "../test/a.ts", "webextension-polyfill", "node:fs/promises"],
  "engine/hud": ["../../content-scripts/a.ts", "../../devtools/a/b.ts", "../../scripts/a.ts", "node:fs"],
  "engine/mesh": ["../undo.ts", "../dom/nodes.ts", "../../cli/a.ts", "preact", "node:fs"],
  "engine/mesh/pipeline": ["../../undo.ts", "../../leaves/a.ts", "../../../extension/a.ts", "webextension-polyfill"],
  "engine/mesh/formats/obj": ["../../../dom/nodes.ts", "../../../../cli/a.ts", "node:fs/promises"],
  "content-scripts": ["../extension/background/a.ts", "../extension/notice/a.ts", "../devtools/a.ts", "node:fs"],
  "devtools/shell": ["../../extension/options/a.tsx", "../../content-scripts/a.ts", "../../cli/a.ts"],
  "extension/background": ["../options/a.ts", "../../content-scripts/a.ts", "../../devtools/a.ts", "node:fs"],
  "extension/options": ["../background/a.ts", "../../cli/a.ts", "../../scripts/a.ts"],
  "extension/protocol/panel": ["../../background/a.ts", "../../options/a.ts"],
  cli: ["../extension/protocol/a.ts", "../content-scripts/a.ts", "../devtools/a.ts", "../scripts/a.ts"],
  scripts: ["../extension/a.ts", "../test/support/a.ts"],
};
const ALLOWED = {
  "engine/hud": ["../mesh/model.ts"],
  "engine/mesh/pipeline": ["../model.ts"],
  "engine/mesh/formats/obj": ["../../model.ts"],
  "content-scripts": ["../engine/a.ts", "../extension/protocol/panel/a.ts", "../extension/storage/a.ts"],
  "extension/background": ["../../content-scripts/a.ts?script&iife", "../../engine/a.ts", "../storage/a.ts"],
  cli: ["../engine/a.ts", "node:fs/promises"],
  scripts: ["../cli/a.ts", "../engine/a.ts"],
};

const importsOf = (table: Record<string, string[]>) =>
  Object.entries(table).flatMap(([folder, sources]) => sources.map((source) => ({ folder, source })));

test("the linter refuses each import that goes the wrong way, and no other", () => {
  const imports = [...importsOf(REFUSED), ...importsOf(ALLOWED)];
  const project = scratchFolder({
    "biome.json": readFileSync(join(ROOT, "biome.json"), "utf8"),
    ...Object.fromEntries(
      imports.map(({ folder, source }, index) => [`${folder}/case-${index}.ts`, `export * from "${source}";`]),
    ),
  });
  onTestFinished(project.remove);
  const biome = createRequire(import.meta.url).resolve("@biomejs/biome/bin/biome");
  const flags = ["--vcs-enabled=false", "--reporter=github", "--max-diagnostics=none"];
  const { stdout } = spawnSync(process.execPath, [biome, "lint", ...flags], { cwd: project.path(), encoding: "utf8" });
  const refused = new Set([...stdout.matchAll(/noRestrictedImports.*case-(\d+)/g)].map(([, index]) => Number(index)));
  expect(imports.filter((_, index) => refused.has(index))).toEqual(importsOf(REFUSED));
});

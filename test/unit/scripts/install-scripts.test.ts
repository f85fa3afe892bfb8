// `npm test` installs without scripts, so nothing else would notice one that breaks a plain `npm install`.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../support/server.ts";

const readJson = (...path) => JSON.parse(readFileSync(join(ROOT, ...path), "utf8"));

test("no dependency's install script has npx fetch a package that the lock file lacks", () => {
  const { packages } = readJson("package-lock.json");
  const commands = Object.keys(packages)
    .filter((path) => path && packages[path].hasInstallScript && existsSync(join(ROOT, path)))
    .map((path) => readJson(path, "package.json").scripts ?? {})
    .flatMap(({ preinstall, install, postinstall }) => [preinstall, install, postinstall]);
  const fetched = [...commands.join("\n").matchAll(/\bnpx (?:-\S+ )*(\S+)/g)].map(([, name]) => name);
  expect(fetched.filter((name) => !packages[`node_modules/${name}`])).toEqual([]);
});

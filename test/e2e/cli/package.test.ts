import { execFile } from "node:child_process";
import { hash } from "node:crypto";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { strFromU8, unzipSync } from "fflate";
import { afterAll, describe, expect, it } from "vitest";
import { version } from "../../../package.json";
import { zipSource } from "../../../scripts/build/source-archive.ts";
import { zipFolder } from "../../../scripts/build/zip.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { ROOT } from "../../support/server.ts";

const files = scratchFolder({ "a/manifest.json": "{}", "a/.vite/x": "", "a/_metadata/x": "", "a/b/c.js": "" });
const zipOf = (browser) => zipFolder(join(ROOT, "dist", browser));
afterAll(files.remove);

describe("the store zips", () => {
  it("leave out what stores refuse", () => {
    expect(Object.keys(unzipSync(zipFolder(files.path("a"))))).toEqual(["b/c.js", "manifest.json"]);
  });

  it.each(["chromium", "firefox"])("hold every file that the %s manifest names", (browser) => {
    const entries = unzipSync(zipOf(browser));
    const text = strFromU8(entries["manifest.json"]);
    const manifest = JSON.parse(text);
    expect(Object.keys(entries)).toEqual(expect.arrayContaining(["LICENSE", "THIRD-PARTY-NOTICES.txt"]));
    expect(manifest.version).toBe(version);
    expect(Boolean(manifest.browser_specific_settings?.gecko_android)).toBe(browser === "firefox");
    expect(Object.keys(entries)).toEqual(expect.arrayContaining(text.match(/[\w./-]+\.(js|html|png)(?=")/g)));
  });

  it("can be built again, byte for byte, from the source archive", async () => {
    const source = unzipSync(zipSource());
    expect(strFromU8(source["README.md"])).toContain("npm ci --ignore-scripts\nnpm run package");
    for (const [name, bytes] of Object.entries(source)) files.write(`source/${name}`, bytes);
    // Stands for `npm ci`, which needs the registry.
    symlinkSync(join(ROOT, "node_modules"), files.path("source/node_modules"));
    // The test runner sets NODE_ENV, which a reviewer's shell does not have.
    const { NODE_ENV: _, ...env } = process.env;
    await promisify(execFile)("npm", ["run", "build", "--", "firefox"], { cwd: files.path("source"), env });
    const sums = (zip) => Object.entries(unzipSync(zip)).map(([name, bytes]) => `${name} ${hash("sha1", bytes)}`);
    const [rebuilt, built] = [zipFolder(files.path("source/dist/firefox")), zipOf("firefox")];
    expect(sums(rebuilt)).toEqual(sums(built));
    expect(hash("sha1", rebuilt)).toBe(hash("sha1", built));
  }, 240_000);

  it("pass web-ext lint for Firefox, with nothing that Android lacks", async () => {
    for (const [name, bytes] of Object.entries(unzipSync(zipOf("firefox")))) files.write(`firefox/${name}`, bytes);
    const args = ["lint", "--source-dir", files.path("firefox"), "--output", "json", "--no-config-discovery"];
    const env = { ...process.env, NO_UPDATE_NOTIFIER: "1" };
    const { stdout } = await promisify(execFile)(join(ROOT, "node_modules/.bin/web-ext"), args, { env }).catch(
      (error) => error,
    );
    const { errors, warnings } = JSON.parse(stdout);
    expect(errors).toEqual([]);
    const lacking = warnings.filter(({ code }) => /ANDROID|INCOMPATIBLE|UNSUPPORTED/.test(code));
    // Chromium's spelling of a property that Firefox has on elements; it is used only where it exists.
    expect(lacking.filter(({ message }) => !message.startsWith("dom.openOrClosedShadowRoot"))).toEqual([]);
  });
});

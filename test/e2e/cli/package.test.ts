import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { strFromU8, unzipSync } from "fflate";
import { afterAll, describe, expect, it } from "vitest";
import { version } from "../../../package.json";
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
    expect(manifest.version).toBe(version);
    expect(Boolean(manifest.browser_specific_settings?.gecko_android)).toBe(browser === "firefox");
    expect(Object.keys(entries)).toEqual(expect.arrayContaining(text.match(/[\w./-]+\.(js|html|png)(?=")/g)));
  });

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

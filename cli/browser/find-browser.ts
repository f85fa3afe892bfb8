import { spawnSync } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, dirname, join } from "node:path";
import { chromium } from "playwright-core";

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function onPath(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const suffix = process.platform === "win32" ? ".exe" : "";
  return names.flatMap((name) => folders.map((folder) => join(folder, name + suffix))).find(isExecutable);
}

function fromSetting(name: string): string | undefined {
  const path = process.env[name];
  if (path && !isExecutable(path)) throw new Error(`${name} is set to ${path}, which is not a program.`);
  return path || undefined;
}

/** Installer output goes to stderr, so that a command's own output stays clean. */
function run(command: string, args: string[], timeout?: number): boolean {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  return spawnSync(command, args, { stdio: ["ignore", 2, 2], env, timeout }).status === 0;
}

function installDebianPackages(...packages: string[]): void {
  if (process.getuid?.() !== 0 || !onPath(["apt-get"])) return;
  run("apt-get", ["update", "-qq"]);
  run("apt-get", ["install", "-y", "-qq", ...packages]);
}

/** Branded Google Chrome is not looked for: it ignores `--load-extension`. */
export function findChromium(): string | undefined {
  return (
    fromSetting("CSSVR_CHROMIUM") ??
    onPath(["chromium", "chromium-browser"]) ??
    [chromium.executablePath(), "/Applications/Chromium.app/Contents/MacOS/Chromium"].find(isExecutable)
  );
}

export function findFirefox(): string | undefined {
  return (
    fromSetting("CSSVR_FIREFOX") ??
    onPath(["firefox-esr", "firefox"]) ??
    ["/Applications/Firefox.app/Contents/MacOS/firefox"].find(isExecutable)
  );
}

const DOWNLOAD_TIMEOUT_MS = 300_000;

/** Finds Chromium, or installs it: Playwright's download first, then Debian's package when root. */
export function ensureChromium(): string {
  if (!findChromium()) {
    console.error("No Chromium found; installing one.");
    const playwright = dirname(createRequire(import.meta.url).resolve("playwright-core/package.json"));
    run(process.execPath, [join(playwright, "cli.js"), "install", "--no-shell", "chromium"], DOWNLOAD_TIMEOUT_MS);
  }
  if (!findChromium()) installDebianPackages("chromium", "fonts-liberation");
  const path = findChromium();
  if (path) return path;
  throw new Error(
    "Chromium is needed. Run `npx playwright-core install chromium` or `sudo apt-get install chromium`, " +
      "or set CSSVR_CHROMIUM to its path.",
  );
}

/** Finds Firefox, or installs Debian's package when root. Gives `undefined` where neither works. */
export function ensureFirefox(): string | undefined {
  if (!findFirefox()) installDebianPackages("firefox-esr");
  return findFirefox();
}

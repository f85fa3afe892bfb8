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

function installDebianPackages(...packages: string[]): void {
  if (process.getuid?.() !== 0 || !onPath(["apt-get"])) return;
  console.error(`Installing with apt-get: ${packages.join(", ")}.`);
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  // Its output goes to stderr, so that a command's own output stays clean.
  for (const args of [["update"], ["install", "-y", ...packages]]) {
    spawnSync("apt-get", ["-qq", ...args], { stdio: ["ignore", 2, 2], env });
  }
}

const DOWNLOAD_TIMEOUT_MS = 300_000;

/** Where the download is blocked, Playwright prints a stack for each of five tries. One line says as much. */
function downloadChromium(): void {
  console.error("No Chromium found; downloading Playwright's, which can take a few minutes.");
  const playwright = dirname(createRequire(import.meta.url).resolve("playwright-core/package.json"));
  const args = [join(playwright, "cli.js"), "install", "--no-shell", "chromium"];
  const { status, error, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    timeout: DOWNLOAD_TIMEOUT_MS,
  });
  if (status === 0) return;
  const cause = error?.message ?? /Error: (.*)/.exec(stderr + stdout)?.[1] ?? `exit code ${status}`;
  console.error(`That did not work: ${cause}`);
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

/** Finds Chromium, or installs it: Playwright's download first, then Debian's package when root. */
export function ensureChromium(): string {
  if (!findChromium()) downloadChromium();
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

import { join } from "node:path";
import { type LaunchOptions, launchChromium } from "../../cli/browser/launch.ts";
import { ROOT } from "./server.ts";

export const EXTENSION = join(ROOT, "dist/chromium");
export const PHONE = { width: 915, height: 412 };

/** Headless Chromium that can reach loopback only. Pass `extension: EXTENSION` to load the built extension. */
export function launch({ args = [], ...options }: LaunchOptions = {}) {
  return launchChromium({
    headless: true,
    viewport: PHONE,
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost", "--disable-quic", ...args],
    ...options,
  });
}

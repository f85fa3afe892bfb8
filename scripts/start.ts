// Builds, then shows the gallery, or the page given as the argument, in VR.
import { execSync } from "node:child_process";
import { mkdirSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import { hasDisplay } from "../cli/browser/display.ts";
import { ensureChromium } from "../cli/browser/find-browser.ts";
import { openWithExtension } from "../cli/browser/open.ts";
import { readShotOptions } from "../cli/shot/options.ts";
import { takeShot } from "../cli/shot/take-shot.ts";
import { resolveTarget } from "../cli/target.ts";
import { messageOf } from "../engine/core/index.ts";

try {
  const [address] = process.argv.slice(2);
  const target = address ? resolveTarget(address) : { folder: realpathSync("fixtures"), path: "/gallery/" };
  ensureChromium();
  execSync("npm run -s build -- --stale", { stdio: ["ignore", 2, 2] });
  if (hasDisplay()) {
    await openWithExtension(target, false);
  } else {
    mkdirSync("output", { recursive: true });
    const output = resolve("output/stereo.png");
    await takeShot(target, readShotOptions({ output }));
    console.log(`There is no display, so a stereo screenshot was written to:\n${output}`);
  }
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}

// Opens the gallery, or the page given as the argument, and rebuilds and reloads the extension whenever a file is saved.
import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { hasDisplay } from "../cli/browser/display.ts";
import { launchSandboxed } from "../cli/browser/launch.ts";
import { addressOf, loadPage } from "../cli/browser/show-target.ts";
import { resolveTarget } from "../cli/target.ts";
import { Cleanup, messageOf } from "../engine/core/index.ts";
import { buildExtension } from "./build/extension.ts";
import { buildLibrary } from "./build/library.ts";
import { withoutNoise } from "./build/without-noise.ts";
import { reloadExtension } from "./dev/reload-extension.ts";
import { watchSources } from "./dev/watch-sources.ts";
import { buildAndStamp } from "./stamps.ts";

const FOLDER = resolve("dist/dev");
const WATCHED = ["engine", "content-scripts", "extension", "devtools", "manifest.json"];

async function build(): Promise<void> {
  await withoutNoise(() => buildExtension("chromium", FOLDER));
  await buildAndStamp("lib", () => withoutNoise(buildLibrary));
}

const cleanup = new Cleanup();
try {
  const [address] = process.argv.slice(2);
  const target = address ? resolveTarget(address) : { folder: realpathSync("fixtures"), path: "/gallery/" };
  await build();
  const context = await launchSandboxed({ extension: FOLDER, headless: !hasDisplay(), viewport: null });
  cleanup.add(() => void context.close());
  // With no listener, Playwright would dismiss every alert.
  context.on("dialog", () => {});
  await loadPage(context.pages()[0] ?? (await context.newPage()), await addressOf(target, cleanup));
  const rebuild = async (): Promise<void> => {
    await build();
    await reloadExtension(context, FOLDER);
    console.log(`Reloaded at ${new Date().toLocaleTimeString()}.`);
  };
  cleanup.add(watchSources(WATCHED, () => rebuild().catch((error: unknown) => console.error(messageOf(error)))));
  console.log(`The extension is in ${FOLDER}, and is rebuilt on save. Close the browser or press Ctrl+C to stop.`);
  await new Promise((closed) => context.on("close", closed));
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
} finally {
  cleanup.run();
}

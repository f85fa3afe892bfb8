import { appendFileSync, cpSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { reloadExtension } from "../../../scripts/dev/reload-extension.ts";
import { watchSources } from "../../../scripts/dev/watch-sources.ts";
import { EXTENSION, launch } from "../../support/browser.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { startServer } from "../../support/server.ts";
import { enterByToolbar, expectInEyes, eyesOf } from "../../support/vr.ts";

test("a saved change is running in the open tab, which is back in VR", async () => {
  const folder = scratchFolder();
  cpSync(EXTENSION, folder.path(), { recursive: true });
  const [server, context] = await Promise.all([startServer(), launch({ extension: folder.path() })]);
  let reloaded = false;
  const stop = watchSources([folder.path("content-scripts")], async () => {
    await reloadExtension(context, folder.path());
    reloaded = true;
  });
  onTestFinished(async () => {
    stop();
    await Promise.all([context.close(), server.close()]);
    folder.remove();
  });
  const page = await context.newPage();
  await page.goto(server.page("<!doctype html><title>Before</title>"));
  await enterByToolbar(page);
  appendFileSync(folder.path("content-scripts/engine.js"), '\ndocument.title = "After";');
  await expect.poll(() => reloaded).toBe(true);
  await expectInEyes(await eyesOf(page), () => document.title, "After");
});

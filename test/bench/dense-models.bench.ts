// Forty copies of one file against one, on the flat page, each timed in a fresh page from adding the elements until they
// have settled. Then every file in the folder that CSSVR_DENSE_MODELS names, on the stage of the models benchmark.
import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import type { BrowserContext } from "playwright-core";
import { launch } from "../support/browser.ts";
import { startServer, type TestServer } from "../support/server.ts";
import { median, type Report, reportLongestTask } from "./harness.ts";
import { addModel, DENSE_FOLDER, frameRate, motionRates, openStage, reportMotion } from "./model-stage.ts";

const COPY = '<x-model src="/fixtures/faults/models/hidden-inner-shell.obj" style="display: block"></x-model>';

async function settleCopies(context: BrowserContext, server: TestServer, count: number): Promise<number> {
  const page = await context.newPage();
  await page.goto(server.page('<!doctype html><script src="/dist/lib/cssvr.js"></script><body>'));
  const milliseconds = await page.evaluate(async (html) => {
    await CSSVR.defineElements();
    const [models, start] = [await CSSVR.models(), performance.now()];
    document.body.innerHTML = html;
    await models.settled();
    return performance.now() - start;
  }, COPY.repeat(count));
  await page.close();
  return milliseconds;
}

export default async function (report: Report) {
  const [server, context] = await Promise.all([
    startServer(DENSE_FOLDER ? { "/models/": resolve(DENSE_FOLDER) } : {}),
    launch(),
  ]);
  try {
    const ratios = [];
    for (let round = 0; round < 3; round++)
      ratios.push((await settleCopies(context, server, 40)) / (await settleCopies(context, server, 1)));
    report.atMost("forty copies settle / one", median(ratios), 2);
    if (!DENSE_FOLDER) return console.log("  Skipped the rest: CSSVR_DENSE_MODELS names no folder of models.");
    const files = readdirSync(DENSE_FOLDER, { recursive: true, encoding: "utf8" }).filter((file) =>
      /\.gl(b|tf)$/.test(file),
    );
    for (const file of files.filter((each) => each.match(process.env.CSSVR_ONLY ?? ""))) {
      const name = file.split("/").at(-1);
      const page = await openStage(context, server);
      const empty = await frameRate(page, 700);
      const { firstMs, milliseconds, polygons, longestTask } = await addModel(page, { src: `/models/${file}` });
      report.figure(`${name}: load to first paint`, firstMs, "ms");
      report.figure(`${name}: load to the full picture, with ${polygons} polygons`, milliseconds, "ms");
      report.atMost(`${name}: load to first paint / a second`, firstMs / 1000);
      reportLongestTask(report, `${name}: longest task while loading`, longestTask);
      report.atLeast(`${name}: still / empty scene`, (await frameRate(page, 1000)) / empty, 0.95);
      await page.evaluate(() => document.querySelector("x-model").classList.add("spinning"));
      await frameRate(page, 1800);
      reportMotion(report, `${name}: spinning`, await motionRates(page, 3000), empty);
      await page.close();
    }
  } finally {
    await Promise.all([context.close(), server.close()]);
  }
}

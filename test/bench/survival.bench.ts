// Size: main-thread CPU time to enter, at ten times the elements, CSS or models. Endurance: what is held after
// garbage collection, following 200 start/stop cycles and five minutes of mutation (CSSVR_SOAK_SECONDS shortens it).
// Compiled code grows as functions get hot, so the heap's target is on its objects, and the whole is given beside it.
import { launch } from "../support/browser.ts";
import { heldAfterCollection, objectBytes } from "../support/memory.ts";
import { startServer } from "../support/server.ts";
import type { Report } from "./harness.ts";
import { article, openTimed, START, sheetOf } from "./pages.ts";

const SOAK_SECONDS = Number(process.env.CSSVR_SOAK_SECONDS ?? 300);
// The log of frame costs grows until it holds its last 1,200 frames.
const FILL_FRAME_LOG = "await frames_(1200, (n) => CSSVR.look({ yaw: n % 20 }));";
const MODEL = '<x-model src="/fixtures/models/rocket.obj" width="70" height="36"></x-model>';
const cycles = (count: number) => `for (let n = 0; n < ${count}; n++) { ${START} await CSSVR.stop(); }`;
const churn = (seconds: number) => `
  const list = document.querySelector("ul");
  for (const end = performance.now() + ${seconds * 1000}; performance.now() < end; await frames_(1)) {
    list.innerHTML = '<li class=hot>Item <input value=a> <b style="top: 0">bold</b>'.repeat(20);
    CSSVR.look({ yaw: 20 * Math.sin(performance.now() / 500) });
  }
  list.replaceChildren();
  CSSVR.look({ yaw: 0, pitch: 80 });
  await frames_(60);`;

export default async function (report: Report) {
  const [server, context] = await Promise.all([startServer(), launch()]);

  for (const [name, unit, sizes, bodyOf] of [
    ["elements", 1, [20_000, 200_000], article],
    ["MB of CSS", 1e6, [2e6, 20e6], (bytes) => `<style>${sheetOf(bytes)}</style>${article(100)}`],
    ["models", 1, [10, 100], (count) => MODEL.repeat(count)],
  ] as const) {
    const runs = [];
    for (const size of sizes) {
      const { page, cost } = await openTimed(context, server, bodyOf(size));
      const before = await heldAfterCollection(page);
      const time = await cost(
        `${START} if (document.querySelector("x-model")) await (await CSSVR.models()).settled();`,
      );
      runs.push({ time, heap: (await heldAfterCollection(page)).heap - before.heap });
      report.figure(
        `entering with ${size / unit} ${name}`,
        time,
        `ms, ${(runs.at(-1).heap / 1e6).toFixed(0)} MB of script heap`,
      );
      await page.close();
    }
    report.atMost(`time for ten times the ${name}`, runs[1].time / runs[0].time, 15);
    report.atMost(`heap for ten times the ${name}`, runs[1].heap / runs[0].heap, 15);
  }

  for (const [name, warmUp, work] of [
    ["200 start/stop cycles", cycles(20), cycles(200)],
    ["constant mutation", START + FILL_FRAME_LOG + churn(10), churn(SOAK_SECONDS)],
  ]) {
    const { page, cost } = await openTimed(context, server, article(100));
    await cost(warmUp);
    const held = async () => ({ ...(await heldAfterCollection(page)), objects: await objectBytes(page) });
    const before = await held();
    await cost(work);
    const after = await held();
    for (const key of ["nodes", "listeners"])
      report.atMost(`${key} after ${name} / before`, (after[key] + 1) / (before[key] + 1), 1);
    report.atMost(`objects on the heap after ${name} / before`, after.objects / before.objects, 1.01);
    for (const key of ["objects", "heap"])
      report.figure(
        `growth of ${key} over ${name}`,
        (after[key] - before[key]) / 1000,
        `kB, from ${(before[key] / 1000).toFixed(0)}`,
      );
    await page.close();
  }
  await Promise.all([context.close(), server.close()]);
}

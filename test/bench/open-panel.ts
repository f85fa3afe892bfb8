// What an open panel costs: a page of three models in stereo, with the head turning, while the panel is closed and while it is open on
// each of its two busiest views. Frame time is the mean interval. The screen's rate caps it and can hide a cost, so
// the CPU time of the page's main thread is also given, as a share of the frame. Rounds alternate; medians are taken.
// The panel's window stays open, and blank, while it is closed, since closing a window itself slows the browser.
import { showView } from "../support/panel.ts";
import { median, type Report } from "./harness.ts";

const ROUNDS = 5;
const TURN_MS = 2000;

/** Gives a function that runs some work, and says how many milliseconds of CPU the page's main thread spent. */
export async function cpuClock(page) {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable");
  const read = async () =>
    (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "ThreadTime").value * 1000;
  return async (work) => {
    const before = await read();
    await work();
    return (await read()) - before;
  };
}

async function frameCost(time, evaluate, head) {
  let turned = { ms: 0, frames: 0 };
  const turnHead = `(async () => {
    const start = await new Promise(requestAnimationFrame);
    let [ms, frames] = [0, 0];
    for (; ms < ${TURN_MS}; frames++) {
      ${head}.look({ yaw: 20 * Math.sin((2 * Math.PI * ms) / ${TURN_MS}) });
      ms = (await new Promise(requestAnimationFrame)) - start;
    }
    return { ms, frames };
  })()`;
  const cpuMs = await time(async () => (turned = await evaluate(turnHead)));
  return { frameMs: turned.ms / turned.frames, cpuMs: cpuMs / turned.frames };
}

/** `evaluate` runs code where the engine is, and there `head` names something with `look()`. It closes the panel. */
export async function reportOpenPanel(report: Report, page, panel, evaluate, head: string) {
  const panelUrl = panel.url();
  const openAtlas = () =>
    panel
      .getByRole("treeitem", { name: /^atlas/ })
      .first()
      .dblclick();
  await openAtlas();
  const time = await cpuClock(page);
  await frameCost(time, evaluate, head);
  const runs = { closed: [], Polygons: [], "Frame costs": [] };
  for (let round = 0; round < ROUNDS; round++) {
    for (const [view, costs] of round % 2 ? Object.entries(runs).reverse() : Object.entries(runs)) {
      await panel.goto(view === "closed" ? "about:blank" : panelUrl);
      if (view !== "closed") await showView(panel, view);
      if (view === "Polygons") await openAtlas();
      await page.waitForTimeout(500);
      costs.push(await frameCost(time, evaluate, head));
    }
  }
  await panel.close();
  const of = (view, key) => median(runs[view].map((run) => run[key]));
  report.figure("frame time, panel closed", of("closed", "frameMs"), "ms");
  for (const view of ["Polygons", "Frame costs"]) {
    report.atMost(`frame time, open on ${view} / closed`, of(view, "frameMs") / of("closed", "frameMs"), 1.1);
    const added = of(view, "cpuMs") - of("closed", "cpuMs");
    report.figure(`page CPU added by ${view}`, (100 * added) / of("closed", "frameMs"), "% of a frame");
  }
}

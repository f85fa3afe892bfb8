// What the panel costs.
// Tree: the panel's main-thread CPU time for the same 150 scroll steps, three rows each, over 200 and 20,000 leaves.
// Page: a page of three models in stereo, with the head turning, while the panel is closed and while it is open on
// each of its two busiest views. Frame time is the mean interval. The screen's rate caps it and can hide a cost, so
// the CPU time of the page's main thread is also given, as a share of the frame. Rounds alternate; medians are taken.
// The panel's window stays open, and blank, while it is closed, since closing a window itself slows the browser.
// Closed: the port messages that the tab sends in the two seconds after the panel has closed.
import { clickToolbar } from "../../cli/browser/launch.ts";
import { EXTENSION, launch } from "../support/browser.ts";
import { inContentWorld, openPanel, showView } from "../support/panel.ts";
import { startServer } from "../support/server.ts";
import { median, type Report } from "./harness.ts";

const ROUNDS = 5;
const TURN_MS = 2000;

/** Gives a function that runs some work, and says how many milliseconds of CPU the page's main thread spent. */
async function cpuClock(page) {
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

async function scrollCost(page, url) {
  await page.goto(url);
  const panel = await openPanel(page);
  await panel.getByRole("treeitem", { name: /^quad/ }).dblclick();
  await panel.getByRole("treeitem", { name: "#" }).first().waitFor();
  const time = await cpuClock(panel);
  const scroll = () =>
    panel.getByRole("tree").evaluate(async (tree) => {
      const middle = Math.max(0, tree.scrollHeight / 2 - 1800);
      for (let step = 0; step < 150; step++) {
        tree.scrollTop = middle + Math.abs((step % 100) - 50) * 60;
        await new Promise(requestAnimationFrame);
      }
    });
  const costs = [];
  for (let round = 0; round < 4; round++) costs.push(await time(scroll));
  await panel.close();
  return median(costs.slice(1)) / 150;
}

async function frameCost(page, time) {
  let turned = { ms: 0, frames: 0 };
  const turnHead = `(async () => {
    const start = await new Promise(requestAnimationFrame);
    let [ms, frames] = [0, 0];
    for (; ms < ${TURN_MS}; frames++) {
      cssvrEngine.session.head.look({ yaw: 20 * Math.sin((2 * Math.PI * ms) / ${TURN_MS}) });
      ms = (await new Promise(requestAnimationFrame)) - start;
    }
    return { ms, frames };
  })()`;
  const cpuMs = await time(async () => (turned = await inContentWorld(page, turnHead)));
  return { frameMs: turned.ms / turned.frames, cpuMs: cpuMs / turned.frames };
}

async function messagesAfterClosing(page) {
  await inContentWorld(
    page,
    `globalThis.sent = 0;
    chrome.runtime.onConnect.addListener((port) => {
      const post = port.postMessage.bind(port);
      port.postMessage = (message) => (sent++, post(message));
      port.onMessage.addListener(() => sent++);
    })`,
  );
  const panel = await openPanel(page);
  await panel.getByRole("tree").waitFor();
  await panel.close();
  await page.waitForTimeout(500);
  const whileOpen = await inContentWorld(page, "sent");
  if (whileOpen === 0) throw new Error("No message was counted while the panel was open.");
  await page.waitForTimeout(2000);
  return ((await inContentWorld(page, "sent")) - whileOpen) / whileOpen;
}

export default async (report: Report) => {
  const [server, context] = await Promise.all([startServer(), launch({ extension: EXTENSION })]);
  try {
    const page = await context.newPage();
    await page.goto(`${server.origin}/fixtures/panel/models.html`);
    await clickToolbar(page);
    const panel = await openPanel(page);
    const panelUrl = panel.url();
    const openAtlas = () =>
      panel
        .getByRole("treeitem", { name: /^atlas/ })
        .first()
        .dblclick();
    await openAtlas();
    const time = await cpuClock(page);
    await frameCost(page, time);
    const runs = { closed: [], Polygons: [], "Frame costs": [] };
    for (let round = 0; round < ROUNDS; round++) {
      for (const [view, costs] of round % 2 ? Object.entries(runs).reverse() : Object.entries(runs)) {
        await panel.goto(view === "closed" ? "about:blank" : panelUrl);
        if (view !== "closed") await showView(panel, view);
        if (view === "Polygons") await openAtlas();
        await page.waitForTimeout(500);
        costs.push(await frameCost(page, time));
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
    report.atMost("messages, panel closed / open", await messagesAfterClosing(page), 0);

    await inContentWorld(page, "cssvrEngine.stop()");
    const [small, large] = [200, 20_000].map(
      (leaves) => `${server.origin}/fixtures/panel/polycss.html?extra=${leaves - 4}`,
    );
    const [smallMs, largeMs] = [await scrollCost(page, small), await scrollCost(page, large)];
    report.figure("scrolling 200 leaves", smallMs, "ms CPU a step");
    report.atMost("scrolling 20,000 leaves / 200 leaves", largeMs / smallMs, 1.5);
  } finally {
    await Promise.all([context.close(), server.close()]);
  }
};

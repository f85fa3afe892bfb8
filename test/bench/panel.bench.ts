// What the panel costs.
// Tree: the panel's main-thread CPU time for the same 150 scroll steps, three rows each, over 200 and 20,000 leaves.
// Page: see open-panel.ts.
// Closed: the port messages that the tab sends in the two seconds after the panel has closed.
import { clickToolbar } from "../../cli/browser/launch.ts";
import { EXTENSION, launch } from "../support/browser.ts";
import { inContentWorld, openPanel } from "../support/panel.ts";
import { startServer } from "../support/server.ts";
import { median, type Report } from "./harness.ts";
import { cpuClock, reportOpenPanel } from "./open-panel.ts";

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
    await reportOpenPanel(report, page, panel, (code) => inContentWorld(page, code), "cssvrEngine.session.head");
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

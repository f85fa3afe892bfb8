// Main-thread CPU time, in stereo at 915×412, the least of 3 rounds of 4 batches. Each round tries every way in turn,
// because the speed of a shared machine drifts by a third from one second to the next.
// Mutations: 1,000 changes (text, class, added and removed nodes) to 200 sections, until both copies hold the last
// one, less what the same changes cost the page alone. The sections are spread evenly over 20,000 elements, or are
// drawn so small that all are on screen.
// rrweb records and replays live into two frames.
// Most of that is the browser laying out two copies, which both pay, so script is also given alone.
// The floor is the same changes made straight to two bare copies, with nothing observed.
// Storm: 2,000 changes every frame with the head turning. CSS: a sheet is added until the eyes have it.
import { readFileSync } from "node:fs";
import { launch } from "../support/browser.ts";
import { ROOT, startServer } from "../support/server.ts";
import { median, type Report } from "./harness.ts";
import { article, BARE_COPY, openTimed, START, sheetOf } from "./pages.ts";

const [ROUNDS, BATCHES] = [3, 4];
const STORM_FRAMES = 200;
const WAYS = ["nobody", "hand", "cssvr", "rrweb"] as const;
const TINY =
  "<style>body { max-width: none } section { float: left; width: 45px; height: 40px; font-size: 2px } ul { padding: 0 }</style>";
const PAGES = { spread: article(20_000), "on screen": article(2000) + TINY };
const MUTATOR = `chosenIn = (owner) => [...owner.querySelectorAll("section")].filter((_, n, all) => (n + 1) % (all.length / 200) === 0);
  sections = chosenIn(document); round = 0;
  mutate = () => {
    round++;
    for (const section of sections) {
      const [heading, text, list] = section.children;
      text.classList.toggle("hot");
      text.title = round;
      list.append(Object.assign(list.ownerDocument.createElement("li"), { textContent: "Item " + round }));
      list.firstChild.remove();
      heading.firstChild.data = "Round " + round;
    }
  };`;
const UNTIL_SHOWN = `await frames_(1); mutate();
  while (copies.some((copy) => copy.querySelector("article:last-of-type > :last-child > h2").textContent !== "Round " + round)) await frames_(1);
  await frames_(2);`;
const RRWEB = `
  const holder = document.documentElement.appendChild(Object.assign(document.createElement("div"), { className: "rr-block" }));
  const players = [0, 1].map(() => {
    const root = holder.appendChild(document.createElement("div"));
    root.style.cssText = "position: fixed; inset: 0";
    const player = new rrweb.Replayer([], { root, liveMode: true, mouseTail: false, useVirtualDom: false });
    player.startLive(Date.now() + 1e6);
    return player;
  });
  rrweb.record({ emit: (event) => players.forEach((player) => player.addEvent(event)) });
  while (players.some(({ iframe }) => !iframe.contentDocument.querySelector("h2"))) await frames_(1);
  copies = players.map(({ iframe }) => iframe.contentDocument);`;

export default async function (report: Report) {
  const [server, context] = await Promise.all([startServer(), launch()]);
  const shareEyes = async (page) => {
    await page.evaluate("copies = []");
    for (const eye of page.mainFrame().childFrames()) await eye.evaluate("void parent.copies.push(document)");
  };

  async function mutationCosts(body: string, by: (typeof WAYS)[number]) {
    const { page, cost, scriptCost } = await openTimed(context, server, body);
    await cost(`${MUTATOR} copies = [];`);
    if (by === "cssvr") await cost(START).then(() => shareEyes(page));
    if (by === "hand") await cost(`${BARE_COPY} sections.push(...copies.flatMap(chosenIn));`);
    if (by === "rrweb") {
      await page.evaluate(readFileSync(`${ROOT}/node_modules/rrweb/dist/rrweb.umd.min.cjs`, "utf8"));
      await cost(RRWEB);
    }
    const costs = { "in all": [], "in script": [] };
    for (let batch = 0; batch < BATCHES; batch++) {
      // The mirror rests after a large batch.
      await cost("await frames_(32)");
      costs["in all"].push(await cost(UNTIL_SHOWN));
      await cost("await frames_(32)");
      costs["in script"].push(await scriptCost(UNTIL_SHOWN));
    }
    await page.close();
    return costs;
  }

  for (const [name, body] of Object.entries(PAGES)) {
    const runs = WAYS.map(() => []);
    for (let round = 0; round < ROUNDS; round++)
      for (const [index, way] of WAYS.entries()) runs[index].push(await mutationCosts(body, way));
    for (const part of ["in script", "in all"]) {
      const [alone, ...others] = runs.map((ofWay) => Math.min(...ofWay.flatMap((costs) => costs[part])));
      const [floor, own, peer] = others.map((cost) => cost - alone);
      report.figure(
        `1,000 mutations, ${name}, ${part}`,
        own,
        `ms; rrweb ${peer.toFixed(1)}, floor ${floor.toFixed(1)}`,
      );
      if (part === "in script") continue;
      if (name === "spread") report.atMost("spread: CSS VR / rrweb", own / peer, 0.5);
      else report.atMost("on screen: CSS VR / floor", own / floor, 1.15);
    }
  }

  const storm = await openTimed(context, server, article(2000));
  async function measureStorm(name: string, each = "") {
    const frames = (count: number) =>
      `times = []; await frames_(${count}, (n) => { times.push(performance.now()); mutate(); mutate(); ${each} })`;
    await storm.cost(frames(40));
    await storm.cost("shown = new Set()");
    const mean = (await storm.cost(frames(STORM_FRAMES))) / STORM_FRAMES;
    const intervals: number[] = await storm.page.evaluate("times.slice(1).map((time, n) => time - times[n])");
    const slow = intervals.sort((a, b) => a - b)[Math.floor(intervals.length * 0.95)];
    report.figure(`storm: a frame ${name}`, mean, `ms; 1 in 20 lasts over ${slow.toFixed(0)}`);
    return mean;
  }
  await storm.cost(MUTATOR);
  const alone = await measureStorm("of the page alone");
  await storm.cost(START).then(() => shareEyes(storm.page));
  const inVr = await measureStorm(
    "in VR, with its head pose",
    "CSSVR.look({ yaw: n / 10 }); globalThis.shown.add(copies[0].querySelector('h2').textContent)",
  );
  report.atMost("storm: a frame in VR / of the page alone", inVr / alone, 1);
  report.figure("storm: frames per sync", STORM_FRAMES / ((await storm.page.evaluate("shown.size")) as number), "");
  await storm.page.close();

  const rewriting = [];
  for (const bytes of [250_000, 2_500_000]) {
    const costs = [];
    for (let run = 0; run < 3; run++) {
      const { page, cost } = await openTimed(context, server, article(100));
      await cost(START).then(() => shareEyes(page));
      await page.evaluate(`css = ${JSON.stringify(sheetOf(bytes))}; 0`);
      costs.push(
        await cost(`document.head.append(Object.assign(document.createElement("style"), { textContent: css }));
          while (copies.some((copy) => getComputedStyle(copy.body).top !== "7px")) await frames_(1);`),
      );
      await page.close();
    }
    rewriting.push(median(costs));
    report.figure(`rewriting ${bytes / 1000} kB of CSS`, median(costs), "ms");
  }
  report.atMost("rewriting 2.5 MB / 250 kB", rewriting[1] / rewriting[0], 12);
  await Promise.all([context.close(), server.close()]);
}

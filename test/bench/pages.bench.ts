// Main-thread CPU time (script, style, layout and paint), in stereo at 915×412, the least of 7 fresh pages.
// Each round tries every size in turn, because the speed of a shared machine drifts by a third from second to second.
// Turning: 120 frames of a sweep over text and links, gaze on. Entering: from start() to the second frame, against
// importing the whole document into two blank frames of the viewport's size. CSSVR_THROTTLE=4 slows the CPU.
import { launch } from "../support/browser.ts";
import { startServer } from "../support/server.ts";
import type { Report } from "./harness.ts";
import { article, BARE_COPY, openTimed, START } from "./pages.ts";

const FRAMES = 120;
const SWEEP = `await frames_(${FRAMES}, (n) => CSSVR.look({ yaw: 25 * Math.sin(n / 14), pitch: 12 * Math.sin(n / 23) }));`;
const SIZES = [100, 2000, 20_000];
const ROUNDS = 7;

export default async function (report: Report) {
  const [server, context] = await Promise.all([startServer(), launch()]);
  const least = SIZES.map(() => ({ bare: Infinity, enter: Infinity, turn: Infinity }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, size] of SIZES.entries()) {
      const costs = least[index];
      const bare = await openTimed(context, server, article(size));
      costs.bare = Math.min(costs.bare, await bare.cost(BARE_COPY));
      await bare.page.close();
      const { page, cost } = await openTimed(context, server, article(size));
      costs.enter = Math.min(costs.enter, await cost(START));
      await cost("await frames_(10)");
      costs.turn = Math.min(costs.turn, (await cost(SWEEP)) / FRAMES);
      await page.close();
    }
  }
  for (const [index, { bare, enter, turn }] of least.entries()) {
    report.figure(`${SIZES[index]} elements: a frame with the head turning`, turn, "ms");
    report.figure(`${SIZES[index]} elements: entering`, enter, `ms; a bare copy ${bare.toFixed(0)}`);
    report.atMost(`${SIZES[index]} elements: entering / bare copy`, enter / bare, 1.5);
  }
  report.atMost("a frame on 20,000 elements / on 100", least[2].turn / least[0].turn, 1.5);
  await Promise.all([context.close(), server.close()]);
}

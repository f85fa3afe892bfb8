// Main-thread CPU time (script, style, layout and paint), in stereo at 915×412, the least of 7 fresh pages.
// Each round tries every size in turn, because the speed of a shared machine drifts by a third from second to second.
// Turning: 120 frames of a sweep over text and links, gaze on. Entering: from start() to the second frame, against
// importing the whole document into two blank frames of the viewport's size. Longest task: by the clock, over the 60
// frames after that and a scroll of 6,000 px. Frame rate: by the clock, so with the compositor's work.
// CSSVR_THROTTLE=4 slows the CPU.
import { launch } from "../support/browser.ts";
import { startServer } from "../support/server.ts";
import { type Report, reportLongestTask } from "./harness.ts";
import { article, BARE_COPY, FRAMES, openTimed, START, SWEEP } from "./pages.ts";

const SIZES = [100, 2000, 20_000];
const ENTERING_GOALS = [undefined, undefined, 0.5];
const ROUNDS = Number(process.env.CSSVR_ROUNDS ?? 7);
const LONGEST_FRAME_TASK = `
  longest = 0;
  new PerformanceObserver((list) => list.getEntries().forEach(({ duration }) => (longest = Math.max(longest, duration)))).observe({ type: "longtask" });
  await frames_(60); await frames_(60, () => scrollBy(0, 100)); scrollTo(0, 0); await frames_(10);`;
const timed = (code: string) =>
  `began = performance.now(); ${code} fps = ${FRAMES * 1000} / (performance.now() - began);`;

export default async function (report: Report) {
  const [server, context] = await Promise.all([startServer(), launch()]);
  const least = SIZES.map(() => ({ bare: Infinity, enter: Infinity, turn: Infinity, task: Infinity, fps: 0 }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, size] of SIZES.entries()) {
      const costs = least[index];
      const bare = await openTimed(context, server, article(size));
      costs.bare = Math.min(costs.bare, await bare.cost(BARE_COPY));
      await bare.page.close();
      const { page, cost } = await openTimed(context, server, article(size));
      costs.enter = Math.min(costs.enter, await cost(START));
      await cost(LONGEST_FRAME_TASK);
      costs.turn = Math.min(costs.turn, (await cost(timed(SWEEP))) / FRAMES);
      costs.task = Math.min(costs.task, await page.evaluate("longest"));
      costs.fps = Math.max(costs.fps, await page.evaluate("fps"));
      await page.close();
    }
  }
  for (const [index, { bare, enter, turn, fps }] of least.entries()) {
    report.figure(`${SIZES[index]} elements: a frame with the head turning`, turn, `ms; ${fps.toFixed(0)} fps`);
    report.figure(`${SIZES[index]} elements: entering`, enter, `ms; a bare copy ${bare.toFixed(0)}`);
    report.atLeast(`${SIZES[index]} elements: frame rate / 60 fps`, fps / 60);
    report.atMost(`${SIZES[index]} elements: the first picture / a bare copy`, enter / bare, ENTERING_GOALS[index]);
  }
  reportLongestTask(report, "20000 elements: the longest task after it", least[2].task);
  report.atMost("a frame on 20000 elements / on 100", least[2].turn / least[0].turn, 1.5);
  await Promise.all([context.close(), server.close()]);
}

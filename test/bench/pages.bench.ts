// Main-thread CPU time (script, style, layout and paint), in stereo at 915×412, median of 5 fresh pages.
// Turning: 120 frames of a sweep over text and links, gaze on. Entering: from start() to the second frame, against
// importing the whole document into two blank frames of the viewport's size. CSSVR_THROTTLE=4 slows the CPU.
import { launch } from "../support/browser.ts";
import { startServer } from "../support/server.ts";
import { median, type Report } from "./harness.ts";
import { article, BARE_COPY, openTimed, START } from "./pages.ts";

const FRAMES = 120;
const SWEEP = `await frames_(${FRAMES}, (n) => CSSVR.look({ yaw: 25 * Math.sin(n / 14), pitch: 12 * Math.sin(n / 23) }));`;
/** An underline that comes and goes makes Chromium measure the ink of the whole page again, in VR or not. */
const NO_UNDERLINE = `await CSSVR.configure({ css: "h2 { text-decoration: none !important }" }); await frames_(10);`;

export default async function (report: Report) {
  const [server, context] = await Promise.all([startServer(), launch()]);
  const [turning, plain] = [[], []];
  for (const size of [100, 2000, 20_000]) {
    const runs = { bare: [], enter: [], turn: [], plain: [] };
    for (let run = 0; run < 5; run++) {
      const bare = await openTimed(context, server, article(size));
      runs.bare.push(await bare.cost(BARE_COPY));
      await bare.page.close();
      const { page, cost } = await openTimed(context, server, article(size));
      runs.enter.push(await cost(START));
      await cost("await frames_(10)");
      runs.turn.push((await cost(SWEEP)) / FRAMES);
      await cost(NO_UNDERLINE);
      runs.plain.push((await cost(SWEEP)) / FRAMES);
      await page.close();
    }
    turning.push(median(runs.turn));
    plain.push(median(runs.plain));
    report.figure(`${size} elements: a frame with the head turning`, median(runs.turn), "ms");
    report.figure(`${size} elements: entering`, median(runs.enter), "ms");
    report.figure(`${size} elements: bare copy into two frames`, median(runs.bare), "ms");
    report.atMost(`${size} elements: entering / bare copy`, median(runs.enter) / median(runs.bare), 1.5);
  }
  report.atMost("a frame on 20,000 elements / on 100", turning[2] / turning[0], 1.5);
  report.figure("the same, when hovering changes colours only", plain[2] / plain[0], "×");
  await Promise.all([context.close(), server.close()]);
}

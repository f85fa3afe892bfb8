// Main-thread CPU time of 120 frames with the head turning and gaze on, in stereo at 915×412: the least of 5 fresh
// pages, taken in turn. An article of 2,000 elements has twenty frames from another origin, two of them on the panel,
// or empty boxes of the same size in their places. Each frame gets a stand-in.
import { launch } from "../support/browser.ts";
import { startServer } from "../support/server.ts";
import type { Report } from "./harness.ts";
import { article, FRAMES, openTimed, START, SWEEP } from "./pages.ts";

const ROUNDS = Number(process.env.CSSVR_ROUNDS ?? 5);
const BOX = 'style="display: block; width: 400px; height: 150px; border: 0"';

export default async function (report: Report) {
  const [server, context] = await Promise.all([startServer(), launch()]);
  const address = server.page(article(100)).replace("127.0.0.1", "localhost");
  const bodies = [`<div ${BOX}></div>`, `<iframe ${BOX} src="${address}"></iframe>`].map(
    (box) => box.repeat(2) + (article(200) + box.repeat(2)).repeat(9) + article(200),
  );
  const least = bodies.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, body] of bodies.entries()) {
      const { page, cost } = await openTimed(context, server, body);
      await cost(`${START} await frames_(30);`);
      least[index] = Math.min(least[index], (await cost(SWEEP)) / FRAMES);
      await page.close();
    }
  }
  report.figure("no frames: a frame with the head turning", least[0], "ms");
  report.figure("twenty stand-ins: a frame with the head turning", least[1], "ms");
  report.atMost("twenty stand-ins / none", least[1] / least[0], 1.3);
  await Promise.all([context.close(), server.close()]);
}

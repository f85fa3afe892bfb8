// Main-thread CPU time of 120 frames with the head turning and gaze on, in stereo at 915×412: the least of 5 fresh
// pages, taken in turn. An article of 2,000 elements has twenty frames from another origin, two of them on the panel,
// or empty boxes of the same size in their places. With the library each frame gets a stand-in. The extension, with
// host access, mirrors those that are near. The frames' and the copies' own processes are not counted.
import { rmSync } from "node:fs";
import { clickToolbar } from "../../cli/browser/launch.ts";
import { launch } from "../support/browser.ts";
import { startServer } from "../support/server.ts";
import { copyWithHostAccess, storeSettings } from "../support/vr.ts";
import type { Report } from "./harness.ts";
import { article, FRAMES, openTimed, START, SWEEP } from "./pages.ts";

const ROUNDS = Number(process.env.CSSVR_ROUNDS ?? 5);
const BOX = 'style="display: block; width: 400px; height: 150px; border: 0"';
/** The same turns, where there is no `CSSVR` to make them. */
const SENSED_SWEEP = SWEEP.replace("CSSVR.look", "sense");
const SENSE = `sense = ({ yaw, pitch }) =>
  dispatchEvent(new DeviceOrientationEvent("deviceorientation", { alpha: (360 - yaw) % 360, beta: 90 + pitch, gamma: 0 }));`;

export default async function (report: Report) {
  const extension = copyWithHostAccess();
  const [server, context] = await Promise.all([startServer(), launch({ extension })]);
  await storeSettings(context, { dwell: false, hint: false });
  const address = server.page(article(100)).replace("127.0.0.1", "localhost");
  const bodies = [`<div ${BOX}></div>`, `<iframe ${BOX} src="${address}"></iframe>`].map(
    (box) => box.repeat(2) + (article(200) + box.repeat(2)).repeat(9) + article(200),
  );

  async function withLibrary(body: string) {
    const { page, cost } = await openTimed(context, server, body);
    await cost(`${START} await frames_(30);`);
    return cost(SWEEP).finally(() => page.close());
  }
  async function withExtension(body: string) {
    const { page, cost } = await openTimed(context, server, body);
    await clickToolbar(page);
    await page.waitForSelector("cssvr-overlay", { state: "attached" });
    const copies = () => page.frames().filter((frame) => frame.url().includes("frame-copy")).length;
    for (let waits = 0; body.includes("<iframe") && copies() < 4; waits++) {
      if (waits === 100) throw new Error("The frames were not mirrored.");
      await cost("await frames_(10);");
    }
    await cost(`${SENSE} sense({ yaw: 0, pitch: 0 }); await frames_(60);`);
    return cost(SENSED_SWEEP).finally(() => page.close());
  }

  for (const [name, measure] of [
    ["stand-ins", withLibrary],
    ["frames with host access", withExtension],
  ] as const) {
    const least = bodies.map(() => Infinity);
    for (let round = 0; round < ROUNDS; round++)
      for (const [index, body] of bodies.entries())
        least[index] = Math.min(least[index], (await measure(body)) / FRAMES);
    report.figure(`no ${name}: a frame with the head turning`, least[0], "ms");
    report.figure(`twenty ${name}: a frame with the head turning`, least[1], "ms");
    report.atMost(`twenty ${name} / none`, least[1] / least[0], 1.3);
  }
  await Promise.all([context.close(), server.close()]);
  rmSync(extension, { recursive: true });
}

// The time of 120 frames with the head turning and gaze on, in stereo at 915×412: the least of 5 fresh pages, taken in
// turn. An article of 2,000 elements has twenty frames from another origin, two of them on the panel, or empty boxes of
// the same size in their places. With the library each frame gets a stand-in. The extension, with host access, mirrors
// those that are near; there the page's own events turn the head, so the frames hear no hover.
// The clock counts every process, but cannot go below the screen's frame time. CPU time is the page's main thread's.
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

async function sweep({ page, cost }: Awaited<ReturnType<typeof openTimed>>, code: string) {
  const began = performance.now();
  const cpu = await cost(code);
  const clock = performance.now() - began;
  await page.close();
  return { "CPU time": cpu / FRAMES, "by the clock": clock / FRAMES };
}

export default async function (report: Report) {
  const extension = copyWithHostAccess();
  const [server, context] = await Promise.all([startServer(), launch({ extension })]);
  await storeSettings(context, { dwell: false, hint: false });
  const address = server.page(article(100)).replace("127.0.0.1", "localhost");
  const bodies = [`<div ${BOX}></div>`, `<iframe ${BOX} src="${address}"></iframe>`].map(
    (box) => box.repeat(2) + (article(200) + box.repeat(2)).repeat(9) + article(200),
  );

  async function withLibrary(body: string) {
    const timed = await openTimed(context, server, body);
    await timed.cost(`${START} await frames_(30);`);
    return sweep(timed, SWEEP);
  }
  async function withExtension(body: string) {
    const timed = await openTimed(context, server, body);
    const { page, cost } = timed;
    await clickToolbar(page);
    await page.waitForSelector("cssvr-overlay", { state: "attached" });
    const copies = () => page.frames().filter((frame) => frame.url().includes("frame-copy")).length;
    for (let waits = 0; body.includes("<iframe") && copies() < 4; waits++) {
      if (waits === 100) throw new Error("The frames were not mirrored.");
      await cost("await frames_(10);");
    }
    await cost(`${SENSE} sense({ yaw: 0, pitch: 0 }); await frames_(60);`);
    return sweep(timed, SENSED_SWEEP);
  }

  for (const [name, measure] of [
    ["stand-ins", withLibrary],
    ["frames with host access", withExtension],
  ] as const) {
    const runs = bodies.map(() => []);
    for (let round = 0; round < ROUNDS; round++)
      for (const [index, body] of bodies.entries()) runs[index].push(await measure(body));
    for (const kind of ["by the clock", "CPU time"]) {
      const [none, twenty] = runs.map((list) => Math.min(...list.map((run) => run[kind])));
      report.figure(`twenty ${name}: a frame, ${kind}`, twenty, `ms; with none ${none.toFixed(2)}`);
      report.atMost(`twenty ${name} / none, ${kind}`, twenty / none, 1.3);
    }
  }
  await Promise.all([context.close(), server.close()]);
  rmSync(extension, { recursive: true });
}

// What `lensCorrection` costs, on an emulated Pixel in Cardboard 2015 with the gallery's article.
// Frames: the head sweeps for 3 s with it off, then on, three times over; medians are given. CPU time is that of all
// the browser's processes, because the filter runs in the compositor, where the main thread's timings miss it.
// Text: the corrected picture against a smooth (bilinear) warp of the uncorrected one, over the body text. The error
// is RMS, as a share of that text's own RMS contrast.
import { PNG } from "pngjs";
import { seenTangent } from "../../engine/vr/optics/lens.ts";
import { CARDBOARD_2015 } from "../../engine/vr/optics/viewer.ts";
import { launch } from "../support/browser.ts";
import { openPhone, PIXEL } from "../support/phone.ts";
import { startServer } from "../support/server.ts";
import { median, type Report } from "./harness.ts";

const rms = (values) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);

function textError(plain: PNG, bent: PNG) {
  const perMm = PIXEL.ppi / 25.4;
  const [centerX, centerY, focal] = [plain.width / 2 - 32 * perMm, plain.height - 32 * perMm, 39 * perMm];
  const green = ({ data, width }, x, y) => data[(y * width + x) * 4 + 1];
  const [wanted, errors] = [[], []];
  for (let y = Math.round(centerY + 3 * perMm); y < centerY + 9 * perMm; y++) {
    for (let x = Math.round(centerX - 15 * perMm); x < centerX + 15 * perMm; x++) {
      const radius = Math.hypot(x - centerX, y - centerY) / focal;
      const stretch = seenTangent(radius, CARDBOARD_2015.distortion) / radius;
      const [u, v] = [centerX + (x - centerX) * stretch, centerY + (y - centerY) * stretch];
      const row = (at) =>
        green(plain, Math.floor(u), at) * (1 - (u % 1)) + green(plain, Math.floor(u) + 1, at) * (u % 1);
      const value = row(Math.floor(v)) * (1 - (v % 1)) + row(Math.floor(v) + 1) * (v % 1);
      wanted.push(value);
      errors.push(green(bent, x, y) - value);
    }
  }
  const mean = wanted.reduce((sum, value) => sum + value) / wanted.length;
  return rms(errors) / rms(wanted.map((value) => value - mean));
}

async function sweep() {
  const start = performance.now();
  let frames = 0;
  for (; performance.now() - start < 3000; frames++) {
    CSSVR.look({ yaw: 15 * Math.sin(frames / 20) });
    await new Promise(requestAnimationFrame);
  }
  return { frames, fps: (frames * 1000) / (performance.now() - start) };
}

export default async function (report: Report) {
  const [server, context] = await Promise.all([startServer(), launch()]);
  try {
    const browser = await context.browser().newBrowserCDPSession();
    const cpuMs = async () =>
      (await browser.send("SystemInfo.getProcessInfo")).processInfo.reduce((sum, one) => sum + one.cpuTime * 1000, 0);
    const page = await openPhone(context);
    await page.goto(`${server.origin}/fixtures/gallery/article.html`);
    await page.addScriptTag({ url: "/dist/lib/cssvr.js" });
    await page.evaluate(async (screenPpi) => {
      await CSSVR.start({ projection: "stereo", dwell: false, screenPpi });
      dispatchEvent(new DeviceOrientationEvent("deviceorientation", { alpha: 0, beta: 90, gamma: 0 }));
    }, PIXEL.ppi);

    const runs = { off: [], on: [] };
    const pictures = {};
    for (const mode of ["off", "on", "off", "on", "off", "on"]) {
      await page.evaluate((lensCorrection) => CSSVR.configure({ lensCorrection }), mode === "on");
      await page.evaluate(() => CSSVR.look({ yaw: 0, pitch: 0, roll: 0 }));
      await page.waitForTimeout(1000);
      pictures[mode] ??= PNG.sync.read(await page.screenshot());
      const before = await cpuMs();
      const { frames, fps } = await page.evaluate(`(${sweep})()`);
      runs[mode].push({ fps, cpu: ((await cpuMs()) - before) / frames });
    }
    const of = (mode, key) => median(runs[mode].map((run) => run[key]));
    for (const mode of ["off", "on"]) {
      report.figure(`lens correction ${mode}: frame rate`, of(mode, "fps"), "fps");
      report.figure(`lens correction ${mode}: CPU a frame`, of(mode, "cpu"), "ms");
    }
    report.atMost("CPU a frame, on / off", of("on", "cpu") / of("off", "cpu"));
    report.atMost("error in body text / its contrast", textError(pictures.off, pictures.on));
  } finally {
    await Promise.all([context.close(), server.close()]);
  }
}

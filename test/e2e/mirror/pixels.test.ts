import { expect, test } from "vitest";
import { EXTENSION } from "../../support/browser.ts";
import { enterByToolbar, expectInEyes, nextFrames, useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ extension: EXTENSION });

/** The colour in the middle of a copied canvas, each channel as 0 or 1. */
const colourOf = (selector) => {
  const canvas = document.querySelector(selector);
  return [...canvas.getContext("2d").getImageData(canvas.width / 2, canvas.height / 2, 1, 1).data]
    .map((value) => Math.round(value / 255))
    .join("");
};

test("a 2D canvas shows what was drawn before and after entering; one out of view is not copied", async () => {
  const page =
    await rig.open(`<!doctype html><canvas id=near></canvas><canvas id=far style="display: block; margin-top: 3000px"></canvas><script>
    fill = (canvas, fillStyle) => Object.assign(canvas.getContext("2d"), { fillStyle }).fillRect(0, 0, 999, 999);
    fill(near, "red"); fill(far, "red")</script>`);
  const eyes = await enterByToolbar(page);
  await expectInEyes(eyes, colourOf, "1001", "#near");
  await page.evaluate(() => [(near.width = 500), fill(near, "blue")].length);
  await expectInEyes(eyes, colourOf, "0011", "#near");
  await expectInEyes(eyes, colourOf, "0000", "#far");
  await page.evaluate(() => far.scrollIntoView());
  await expectInEyes(eyes, colourOf, "1001", "#far");
});

test("a WebGL canvas that draws on demand is copied, and its context is left as the page made it", async () => {
  const page =
    await rig.open(`<!doctype html><canvas></canvas><script>gl = document.querySelector("canvas").getContext("webgl");
    draw = (...colour) => { gl.clearColor(...colour); gl.clear(gl.COLOR_BUFFER_BIT) }</script>`);
  await page.evaluate(() => draw(1, 0, 0, 1));
  await nextFrames(page, 3);
  const eyes = await enterByToolbar(page);
  // What was drawn before entering cannot be read back, so a notice stands in its place.
  await expectInEyes(
    eyes,
    () => document.querySelector("canvas").getContext("2d").getImageData(1, 1, 1, 1).data.join(),
    "27,34,51,255",
  );
  await page.evaluate(() => draw(0, 1, 0, 1));
  await nextFrames(page, 30);
  await expectInEyes(eyes, colourOf, "0101", "canvas");
  const observed = await page.evaluate(() => [
    gl.getContextAttributes().preserveDrawingBuffer,
    gl.clear.name,
    gl.clear.length,
    /native code/.test(gl.clear),
  ]);
  expect(observed).toEqual([false, "clear", 1, true]);
});

test("a canvas that a worker draws is copied", async () => {
  const page = await rig.open(`<!doctype html><canvas></canvas><script>
    const code = "onmessage = ({ data }) => { self.pen ??= data.canvas.getContext('2d'); pen.fillStyle = data.colour; pen.fillRect(0, 0, 999, 999) }";
    worker = new Worker(URL.createObjectURL(new Blob([code])));
    const canvas = document.querySelector("canvas").transferControlToOffscreen();
    worker.postMessage({ canvas, colour: "red" }, [canvas])</script>`);
  const eyes = await enterByToolbar(page);
  await page.evaluate(() => worker.postMessage({ colour: "blue" }));
  await expectInEyes(eyes, colourOf, "0011", "canvas");
});

test("a video has its size, styles and picture in both eyes, and stays the only player", async () => {
  const { page, eyes } =
    await rig.start(`<style>video { border: 3px solid } canvas { display: none }</style><video width=200 muted></video><script>
    const source = Object.assign(document.createElement("canvas"), { width: 64, height: 32 });
    colour = "red";
    setInterval(() => Object.assign(source.getContext("2d"), { fillStyle: colour }).fillRect(0, 0, 64, 32), 30);
    Object.assign(document.querySelector("video"), { srcObject: source.captureStream() }).play()</script>`);
  await expectInEyes(eyes, colourOf, "1001", "[data-vr-as=video]");
  await page.evaluate(() => (colour = "lime"));
  await expectInEyes(eyes, colourOf, "0101", "[data-vr-as=video]");
  const read = () => [
    document.querySelector("canvas").offsetWidth,
    document.querySelector("canvas").offsetHeight,
    document.querySelectorAll("video").length,
  ];
  await expectInEyes(eyes, read, [206, 106, 0]);
});

test("a video whose frames the browser withholds says so", async () => {
  const { page } = await rig.start(`<video muted></video><script>
    const source = document.createElement("canvas");
    setInterval(() => source.getContext("2d").clearRect(0, 0, 9, 9) ?? source.getContext("2d").fillRect(0, 0, 1e-9, 1e-9), 30);
    Object.assign(document.querySelector("video"), { srcObject: source.captureStream() }).play()</script>`);
  await expect.poll(() => page.evaluate(() => CSSVR.problems().map(({ code }) => code))).toEqual(["video-unavailable"]);
});

/** Runs in an eye: how far its `left` is from the live element's, read in the same instant. */
const lag = (selector) => {
  const [live, copy] = [parent.document, document].map((owner) =>
    Number.parseFloat(getComputedStyle(owner.querySelector(selector)).left),
  );
  return Math.abs(live - copy) < 1.5 || `${live} and ${copy}`;
};

test("CSS animations are in phase, and those that have ended do not play again", async () => {
  const page =
    await rig.open(`<!doctype html><script src=/dist/lib/cssvr.js></script><style>p { position: relative; left: 0 } @keyframes go { to { left: 6000px } }
    #running { animation: go 100s linear infinite } #ended { animation: go 100s } #paused { animation: go 100s paused }</style><p id=running>a<p id=ended>b<p id=paused>c`);
  await page.evaluate(() => {
    for (const animation of document.getAnimations()) animation.currentTime = 40_000;
    ended.getAnimations()[0].finish();
    return CSSVR.start({ projection: "stereo" });
  });
  const eyes = page.mainFrame().childFrames();
  for (const selector of ["#running", "#ended", "#paused"]) await expectInEyes(eyes, lag, true, selector);
});

test("Web Animations are repeated, seeked, paused and cancelled with the page's", async () => {
  const { page, eyes } = await rig.start(`<style>p { position: relative; left: 0 }</style><p id=filled>a<p id=late>b
    <script>filled.animate({ left: "50px" }, { duration: 1, fill: "forwards" })</script>`);
  await expectInEyes(eyes, () => getComputedStyle(document.querySelector("#filled")).left, "50px");
  for (const change of [
    () => (window.motion = late.animate({ left: ["100px", "6000px"] }, 100_000)).id,
    () => (motion.currentTime = 50_000),
    () => motion.pause(),
    () => motion.cancel(),
  ]) {
    await page.evaluate(change);
    await expectInEyes(eyes, lag, true, "#late");
  }
});

import { afterEach, describe, expect, it } from "vitest";
import { LARGE_PHONE, MARKER_SCENE, openPhone, PIXEL, redMarks, SMALL_PHONE } from "../../support/phone.ts";
import { VIEWER_CODES } from "../../support/viewer-codes.ts";
import { eyesOf, LIBRARY_TAG, nextFrames, useBrowser } from "../../support/vr.ts";

const rig = useBrowser();
const MOBILE = '<meta name="viewport" content="width=device-width">';
/** Full screen resets the page's scale, which would hide what these tests are about. */
const NO_FULL_SCREEN = { "permissions-policy": "fullscreen=()" };
let close = async () => {};
afterEach(() => close());

async function enter(phone, head, config = {}, headers = {}) {
  const page = await openPhone(rig.context, phone);
  close = () => page.close();
  await page.goto(rig.server.page(`<!doctype html>${head}${LIBRARY_TAG}${MARKER_SCENE}`, headers));
  await page.evaluate((given) => CSSVR.start({ projection: "stereo", ...given }), { screenPpi: phone.ppi, ...config });
  return page;
}

/** The marker in each eye, in mm from the middle of the screen's bottom row. */
async function measure(page, { ppi }) {
  await nextFrames(page);
  const session = await page.context().newCDPSession(page);
  const { data } = await session.send("Page.captureScreenshot", { optimizeForSpeed: true });
  const { width, height, left, right } = redMarks(Buffer.from(data, "base64"));
  // The capture may be scaled, but it always spans the screen.
  const mm = ((await page.evaluate(() => screen.width * devicePixelRatio)) / width / ppi) * 25.4;
  return [left, right].map(({ x, y }) => ({ x: (x - width / 2) * mm, y: (height - y) * mm }));
}

/** Lens centres are 35 mm above the tray, and the screen begins 3 mm above it. */
function expectAtLenses(page, phone, spacing) {
  const errorMm = async () => {
    const [left, right] = await measure(page, phone);
    return Math.max(Math.hypot(left.x + spacing / 2, left.y - 32), Math.hypot(right.x - spacing / 2, right.y - 32));
  };
  return expect.poll(errorMm).toBeLessThan(0.5);
}

describe("a distant marker lies at the lens centres", () => {
  it.each([
    ["a Pixel in the default viewer", PIXEL, "auto", 64],
    ["a small phone in Cardboard 2014", SMALL_PHONE, "cardboard-2014", 60],
    ["a large phone in a viewer given by its code", LARGE_PHONE, VIEWER_CODES[1], 63.9],
  ])("on %s", async (_name, phone, viewer, spacing) => {
    await expectAtLenses(await enter(phone, MOBILE, { viewer }), phone, spacing);
  });

  it("on a page with no mobile viewport", async () => {
    const page = await enter(SMALL_PHONE, "", {}, NO_FULL_SCREEN);
    expect(await page.evaluate(() => visualViewport.scale)).toBeLessThan(0.7);
    await expectAtLenses(page, SMALL_PHONE, 64);
  });

  it("on a page that is pinch-zoomed", async () => {
    const page = await enter(PIXEL, MOBILE, {}, NO_FULL_SCREEN);
    await (await page.context().newCDPSession(page)).send("Emulation.setPageScaleFactor", { pageScaleFactor: 2.5 });
    await expect.poll(() => page.evaluate(() => visualViewport.scale)).toBe(2.5);
    await expectAtLenses(page, PIXEL, 64);
  });

  it("after a nudge", async () => {
    const page = await enter(PIXEL, MOBILE);
    await page.evaluate(() => CSSVR.configure({ lensNudge: -3 }));
    await expectAtLenses(page, PIXEL, 61);
  });
});

describe("lens correction", () => {
  const isBent = (eye) => eye.evaluate(() => frameElement.closest(".vr__eye").style.filter !== "");

  it("draws a marker 30° off axis where the lens shows it at 30°", async () => {
    const page = await enter(PIXEL, MOBILE, { lensCorrection: true });
    const [, rightEye] = await eyesOf(page);
    await page.evaluate(() => CSSVR.look({ yaw: -30 }));
    await expect.poll(() => isBent(rightEye)).toBe(true);
    const seenDegrees = async () => {
      const r = ((await measure(page, PIXEL))[1].x - 32) / 39;
      return (Math.atan(r * (1 + 0.34 * r ** 2 + 0.55 * r ** 4)) * 180) / Math.PI;
    };
    await expect.poll(seenDegrees).toBeCloseTo(30, 0);
    await page.evaluate(() => CSSVR.configure({ lensCorrection: false }));
    await expect.poll(seenDegrees).toBeGreaterThan(33);
  });

  it("stays off, and says why, where the page forbids its image", async () => {
    const page = await enter(PIXEL, MOBILE, { lensCorrection: true }, { "content-security-policy": "img-src 'self'" });
    await expect
      .poll(() => page.evaluate(() => CSSVR.problems().map(({ code }) => code)))
      .toContain("no-lens-correction");
    await expectAtLenses(page, PIXEL, 64);
  });
});

import { afterEach, describe, expect, it } from "vitest";
import { MARKER_SCENE, openPhone, PIXEL, sensorOf } from "../../support/phone.ts";
import { eyesOf, LIBRARY_TAG, nextFrames, overlayOf, useBrowser } from "../../support/vr.ts";

// The same loopback server under a name that is not a secure context.
const rig = useBrowser({
  args: ["--host-resolver-rules=MAP plain.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
});
const UPRIGHT = { ...PIXEL, width: PIXEL.height, height: PIXEL.width };
const PAGE = `<!doctype html><meta name="viewport" content="width=device-width">${LIBRARY_TAG}
  <button onclick="CSSVR.start({ projection: 'stereo', dwell: false })">Enter</button>${MARKER_SCENE}`;
let close = async () => {};
afterEach(() => close());

async function enter({ phone = PIXEL, before = (_page) => {}, url = rig.server.page(PAGE) } = {}) {
  const page = await openPhone(rig.context, { ...phone, ratio: 1 });
  close = () => page.close();
  await before(page);
  await page.goto(url);
  await page.tap("button");
  const [eye] = await eyesOf(page);
  await page.waitForFunction(() => CSSVR.stats().layout);
  const overlay = await overlayOf(eye);
  const shown = (selector) =>
    overlay.evaluate(
      (root, query) =>
        [...root.querySelectorAll(query)].filter((one) => one.checkVisibility()).map((one) => one.textContent),
      selector,
    );
  /** Which way the marker lies from the line of sight, as signs. */
  const markerSide = async () => {
    const offsets = await eye.evaluate(() => {
      const { x, y, width, height } = document.querySelector("#marker").getBoundingClientRect();
      const { perspectiveOrigin } = getComputedStyle(document.querySelector(".vr__viewport"));
      const [centerX, centerY] = perspectiveOrigin.split(" ").map(Number.parseFloat);
      return [x + width / 2 - centerX, y + height / 2 - centerY];
    });
    return offsets.map((px) => (Math.abs(px) < 10 ? 0 : Math.sign(px)));
  };
  return { page, overlay, shown, markerSide };
}

describe("orientation events", () => {
  it.each([
    ["portrait", 0, [0, 90, 0], [340, 90, 0], [0, 110, 0]],
    ["landscape, top to the left", 90, [90, 0, -90], [70, 0, -90], [270, -180, 70]],
    ["landscape, top to the right", 270, [270, 0, 89.9], [250, 0, 89.9], [90, -180, -70]],
  ])("turn the view the right way in %s", async (_name, angle, ahead, right, up) => {
    const before = (page) =>
      page.addInitScript((value) => Object.defineProperty(screen.orientation, "angle", { value }), angle);
    const { page, markerSide } = await enter({ phone: angle ? PIXEL : UPRIGHT, before });
    const read = ([alpha, beta, gamma]) =>
      page.evaluate((init) => dispatchEvent(new DeviceOrientationEvent("deviceorientation", init)), {
        alpha,
        beta,
        gamma,
      });
    await read(ahead);
    await read(right);
    await expect.poll(markerSide).toEqual([-1, 0]);
    await read(up);
    await expect.poll(markerSide).toEqual([0, 1]);
    await read([null, null, null]);
    await nextFrames(page, 10);
    expect(await markerSide()).toEqual([0, 1]);
  });

  it("write nothing once the head is still", async () => {
    const { page, overlay, markerSide } = await enter();
    const sense = await sensorOf(page);
    await page.evaluate(() => addEventListener("deviceorientation", ({ alpha }) => (window.alpha = alpha)));
    await sense(90, 0, -90);
    await page.waitForFunction(() => window.alpha);
    await sense(70, 0, -90);
    await expect.poll(async () => (await markerSide())[0]).toBe(-1);
    const countWrites = () =>
      overlay.evaluate(async (root) => {
        let writes = 0;
        const observer = new MutationObserver((records) => (writes += records.length));
        observer.observe(root, { subtree: true, attributes: true, childList: true });
        for (let frame = 0; frame < 20; frame++) await new Promise(requestAnimationFrame);
        observer.disconnect();
        return writes;
      });
    await expect.poll(countWrites).toBe(0);
  });
});

describe("on a phone", () => {
  /** Headless Chromium has no screen to lock or keep awake, so these two record what is asked of them. */
  const recordLocks = (page) =>
    page.addInitScript(() => {
      window.locks = { orientation: null, awake: null };
      screen.orientation.lock = async (type) => void (locks.orientation = type);
      screen.orientation.unlock = () => void (locks.orientation = null);
      navigator.wakeLock.request = async () => {
        const lock = new EventTarget();
        lock.release = async () => {
          locks.awake = null;
          lock.dispatchEvent(new Event("release"));
        };
        return (locks.awake = lock);
      };
    });

  it("holds the screen, regains it on a tap, and gives it back by the cross", async () => {
    const { page } = await enter({ before: recordLocks });
    const held = () => page.evaluate(() => [!!document.fullscreenElement, locks.orientation, !!locks.awake]);
    await expect.poll(held).toEqual([true, "landscape", true]);
    await page.evaluate(() => CSSVR.configure({ layout: "panel" }));
    expect(await held()).toEqual([true, "landscape", true]);
    await page.evaluate(() =>
      Promise.all([document.exitFullscreen(), locks.awake.release(), screen.orientation.unlock()]),
    );
    await page.touchscreen.tap(450, 20);
    await expect.poll(held).toEqual([true, "landscape", true]);
    await page.touchscreen.tap(26, 26);
    await eyesOf(page, 0);
    await expect.poll(held).toEqual([false, null, false]);
  });

  it("asks to be turned while upright, clicks nothing meanwhile, and shows the centre line", async () => {
    const target =
      '<i vr-action onclick="window.clicked = true" style="position: absolute; padding: 50px; translate: -50% 0 -400px; top: -30px; z-index: -1"></i>';
    const { page, shown } = await enter({ phone: UPRIGHT, url: rig.server.page(PAGE + target) });
    await page.evaluate(() => CSSVR.configure({ dwell: true, dwellTime: 100 }));
    await page.touchscreen.tap(200, 300);
    await nextFrames(page, 30);
    expect(await page.evaluate(() => window.clicked)).toBeUndefined();
    expect(await shown(".vr__turn-phone")).toEqual([expect.stringContaining("Turn your phone")]);
    await page.evaluate(() => document.fullscreenElement && document.exitFullscreen());
    await page.setViewportSize({ width: PIXEL.width, height: PIXEL.height });
    await expect.poll(() => shown(".vr__turn-phone")).toEqual([]);
    expect(await shown(".vr__center-line")).toHaveLength(1);
    await page.touchscreen.tap(450, 20);
    await page.waitForFunction(() => window.clicked);
  });
});

describe("with no sensor data, both eyes say why", () => {
  const expectNotice = (shown, words) =>
    expect
      .poll(() => shown(".vr__sensor-notice"))
      .toEqual([expect.stringContaining(words), expect.stringContaining(words)]);

  it("plain http, where a drag turns the head", async () => {
    const { page, shown, markerSide } = await enter({ url: rig.server.page(PAGE).replace("127.0.0.1", "plain.test") });
    await expectNotice(shown, "Plain http");
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...xs) =>
      session.send("Input.dispatchTouchEvent", { type, touchPoints: xs.map((x) => ({ x, y: 200 })) });
    await Promise.all([touch("touchStart", 300), touch("touchMove", 380)]);
    await touch("touchEnd");
    await expect.poll(markerSide).toEqual([1, 0]);
  });

  it("the site's policy", async () => {
    const { shown } = await enter({ url: rig.server.page(PAGE, { "permissions-policy": "gyroscope=()" }) });
    await expectNotice(shown, "policy forbids");
  });

  it("permission, which the next tap asks for; readings then clear the notice", async () => {
    const before = (page) =>
      page.addInitScript(() => {
        let asked = 0;
        DeviceOrientationEvent.requestPermission = async () => {
          if (asked++ === 0) throw new DOMException("No gesture", "NotAllowedError");
          return "denied";
        };
      });
    const { page, shown } = await enter({ before });
    await expectNotice(shown, "Tap the screen");
    await page.touchscreen.tap(450, 20);
    await expectNotice(shown, "was refused");
    await (await sensorOf(page))(90, 0, -90);
    await expect.poll(() => shown(".vr__sensor-notice")).toEqual([]);
  });
});

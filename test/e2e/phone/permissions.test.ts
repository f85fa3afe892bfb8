// What a phone or tablet grants late, or lacks.
import type { CDPSession } from "playwright-core";
import { afterEach, expect, test } from "vitest";
import { expectOnPage, inOverlay, viewOf } from "../../support/hud.ts";
import { openPhone, PIXEL } from "../../support/phone.ts";
import { eyesOf, LIBRARY_TAG, nextFrames, useBrowser } from "../../support/vr.ts";

const rig = useBrowser();
const IPAD = { ...PIXEL, width: 1024, height: 768 };
let close = async () => {};
afterEach(() => close());

async function enter(body: string, before = async (_page) => {}, device = PIXEL) {
  const page = await openPhone(rig.context, { ...device, ratio: 1 });
  close = () => page.close();
  await before(page);
  await page.goto(
    rig.server.page(`<!doctype html><meta name="viewport" content="width=device-width">${LIBRARY_TAG}${body}`),
  );
  await page.evaluate(() => CSSVR.start({ projection: "stereo", dwell: false }));
  await eyesOf(page);
  return page;
}

test.each([
  ["denied", ""],
  ["prompt", ""],
  ["denied", "<script>addEventListener('deviceorientation', () => {})</script>"],
])("granting the sensors, from %s, starts tracking %s", async (from, body) => {
  let permit: (setting: string) => Promise<unknown>;
  let session: CDPSession;
  const page = await enter(body, async (opened) => {
    session = await opened.context().newCDPSession(opened);
    const { browserContextId } = (await session.send("Target.getTargetInfo")).targetInfo;
    const browser = await rig.context.browser().newBrowserCDPSession();
    permit = (setting) =>
      browser.send("Browser.setPermission", { permission: { name: "gyroscope" }, setting, browserContextId });
    await permit(from);
    await session.send("Emulation.setSensorOverrideEnabled", { enabled: true, type: "relative-orientation" });
  });
  /** Upright and facing `yaw` degrees to the right. */
  const face = (yaw: number) => {
    const [cos, sin] = [Math.cos, Math.sin].map((of) => of((-yaw * Math.PI) / 360) * Math.SQRT1_2);
    const reading = { quaternion: { x: cos, y: sin, z: sin, w: cos } };
    return session.send("Emulation.setSensorOverrideReadings", { type: "relative-orientation", reading });
  };
  let yaw = 0;
  const turn = async () => {
    await face((yaw += 3));
    await nextFrames(page, 4);
    return Math.abs((await viewOf(page)).yaw);
  };
  for (let turns = 0; turns < 4; turns++) expect(await turn()).toBe(0);
  await permit("granted");
  await expect.poll(turn).toBeGreaterThan(5);
});

test("the press that regains full screen gives the page its user activation first", async () => {
  const page = await enter(`<button style="position: fixed; inset: 0; width: 100%"
    onclick="setTimeout(() => console.log('active ' + navigator.userActivation.isActive))"></button>`);
  await expectOnPage(page, () => document.fullscreenElement && document.exitFullscreen().then(() => true)).toBe(true);
  const logged = page.waitForEvent("console");
  await page.touchscreen.tap(450, 200);
  expect((await logged).text()).toBe("active true");
  await expectOnPage(page, () => document.fullscreenElement !== null).toBe(true);
});

test("as on an iPhone: no full screen is offered, and the caret is found by range", async () => {
  const lack = (page) =>
    page.addInitScript(() => {
      for (const name of ["fullscreenEnabled", "caretPositionFromPoint"]) delete Document.prototype[name];
      delete Element.prototype.requestFullscreen;
    });
  const page = await enter(
    "<p id=text contenteditable style='text-align: center; font: 30px monospace'>abcd</p>",
    lack,
  );
  expect(await inOverlay(page, (overlay) => overlay.querySelector(".vr__turn-phone").textContent)).toMatch(/viewer\.$/);
  await page.evaluate(() => CSSVR.lookAt(text));
  await page.touchscreen.tap(450, 200);
  await expectOnPage(page, () => [document.activeElement.id, getSelection().focusOffset]).toEqual(["text", 2]);
});

test("as on an iPad: a tap asks for the sensors, whose frame is portrait though the screen's is landscape", async () => {
  const beWebKit = (page) =>
    page.addInitScript(() => {
      window.asked = 0;
      DeviceOrientationEvent.requestPermission = async () => {
        if (asked++ === 0) throw new DOMException("No gesture", "NotAllowedError");
        return "granted";
      };
      Object.defineProperty(screen.orientation, "angle", { value: 0 });
      Object.defineProperty(window, "orientation", { value: 90 });
    });
  const page = await enter("", beWebKit, IPAD);
  await page.touchscreen.tap(450, 200);
  await expectOnPage(page, () => asked).toBe(2);
  await page.evaluate(() =>
    dispatchEvent(new DeviceOrientationEvent("deviceorientation", { alpha: 90, beta: 0, gamma: -90 })),
  );
  // With the wrong angle the view lies on its side.
  const upward = (overlay) => new DOMMatrix(overlay.querySelector(".vr__camera").style.transform).m22;
  await nextFrames(page, 4);
  expect(await inOverlay(page, upward)).toBeCloseTo(1, 2);
});

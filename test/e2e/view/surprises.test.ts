import { PNG } from "pngjs";
import { expect, onTestFinished, test } from "vitest";
import { extensionWorker } from "../../../cli/browser/launch.ts";
import { EXTENSION } from "../../support/browser.ts";
import { commandRig } from "../../support/command.ts";
import { cellsOf, expectOnPage, hold, inOverlay, textIn, userOf } from "../../support/hud.ts";
import { readOnPhone } from "../../support/reading.ts";
import { enterByToolbar, eyesOf, LIBRARY_TAG, leaveByToolbar, useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ extension: EXTENSION, hostAccess: true });
const FILLING = 'style="position: fixed; inset: 0; display: block"';
const boxesOf = (page, selectors: string[]) =>
  inOverlay(
    page,
    (overlay, queries) => queries.map((query) => overlay.querySelector(query)?.getBoundingClientRect().toJSON()),
    selectors,
  );
const isHeld = () => document.querySelector("cssvr-cover") !== null;

test("the look down that opens the menu presses nothing, wherever it comes to rest; a turn to a button does", async () => {
  const { page } = await rig.start("<p>Text", { dwell: true, dwellTime: 200 });
  await page.evaluate(async () => {
    window.isSamePage = true;
    CSSVR.look({ yaw: -5 });
    for (let pitch = 0; pitch >= -29; pitch--) {
      dispatchEvent(
        new DeviceOrientationEvent("deviceorientation", { alpha: -pitch / 20, beta: 90 + pitch, gamma: 0 }),
      );
      await new Promise(requestAnimationFrame);
    }
  });
  await expect.poll(() => textIn(page, ".vr__cell.vr__selected")).toBe("Reload");
  await hold(page, 1200);
  expect(await page.evaluate(() => window.isSamePage)).toBe(true);
  await page.evaluate(() =>
    dispatchEvent(new DeviceOrientationEvent("deviceorientation", { alpha: -5, beta: 61, gamma: 0 })),
  );
  await expect.poll(() => cellsOf(page)).toContain("Backspace");
});

test("Back, Forward, Reload and Exit ask again while a field holds unsent text, and not once it is sent", async () => {
  const { page } = await rig.start(
    '<form onsubmit="return false"><input id=field oninput="this.defaultValue = value"></form>',
  );
  const user = userOf(page);
  await page.evaluate(() => field.focus());
  await page.keyboard.type("Dear");
  for (const [button, agreement] of Object.entries({
    Back: "Go back",
    Forward: "Go forward",
    Reload: "Reload",
    Exit: "Exit",
  })) {
    await user.openMenu();
    await user.press(button);
    await expect.poll(() => cellsOf(page)).toEqual(["Message", "Stay", `${agreement} anyway`]);
    await user.press("Stay");
  }
  expect(await page.evaluate(() => field.value)).toBe("Dear");
  await page.evaluate(() => field.form.requestSubmit());
  await user.openMenu();
  await user.press("Exit");
  await eyesOf(page, 0);

  const typedBefore = await rig.open(`<!doctype html>${LIBRARY_TAG}<textarea></textarea>`);
  await typedBefore.fill("textarea", "Dear");
  await typedBefore.evaluate(() => CSSVR.start({ projection: "stereo", dwell: false }));
  await userOf(typedBefore).openMenu();
  await userOf(typedBefore).press("Exit", "Exit anyway");
  await eyesOf(typedBefore, 0);
});

test("the hint and the sensor notice hang above the page, and a note keeps clear of the keyboard", async () => {
  const { page } = await readOnPhone(rig, "feed", { hint: true });
  onTestFinished(() => page.close());
  expect(await textIn(page, ".vr__hint")).toMatch(/to click.*to scroll.*menu.*leave/);
  await expect.poll(() => textIn(page, ".vr__sensor-notice")).toMatch(/drag to look/);
  const [panel, ...banners] = await boxesOf(page, [".vr__frame", ".vr__hint", ".vr__sensor-notice"]);
  for (const { top, bottom } of banners) expect([top >= 0, bottom <= panel.top]).toEqual([true, true]);
  await page.touchscreen.tap(300, 200);
  await expect.poll(() => textIn(page, ".vr__hint")).toBeNull();

  const form = await rig.start("<p>Text");
  const user = userOf(form.page);
  await user.openMenu();
  await user.press("Address", "x", "Enter");
  await expect
    .poll(async () => {
      const [note, keyboard] = await boxesOf(form.page, [".vr__note", ".vr__card"]);
      return note && (note.bottom <= keyboard.top || note.top >= keyboard.bottom);
    })
    .toBe(true);
});

test("the hint comes on the first entry only", async () => {
  await (await extensionWorker(rig.context)).evaluate(() => chrome.storage.local.clear());
  const page = await rig.open(`<!doctype html>${LIBRARY_TAG}<p>Text`);
  await page.evaluate(() => localStorage.clear());
  for (const expected of [expect.stringMatching(/Escape/), null]) {
    await enterByToolbar(page);
    expect(await textIn(page, ".vr__hint")).toEqual(expected);
    await leaveByToolbar(page);
    await page.evaluate(() => CSSVR.start({ projection: "stereo" }));
    expect(await textIn(page, ".vr__hint")).toEqual(expected);
    await page.evaluate(() => CSSVR.stop());
  }
});

/** Films the tab. Its result counts the frames by a corner, which in VR is always dark. */
async function film(page) {
  const session = await page.context().newCDPSession(page);
  const count = { dark: 0, flat: 0 };
  session.on("Page.screencastFrame", ({ data, sessionId }) => {
    const { width, data: pixels } = PNG.sync.read(Buffer.from(data, "base64"));
    // The film begins with the last frame that was drawn, which may be from before VR.
    if (pixels[(2 * width + 2) * 4] < 100) count.dark++;
    else if (count.dark > 0) count.flat++;
    session.send("Page.screencastFrameAck", { sessionId }).catch(() => {});
  });
  await session.send("Page.startScreencast", { format: "png", maxWidth: 200 });
  return count;
}

/** A page that shows its text, and then waits for a script until `release` is called. */
function heldPage(name: string, head: string, next: string) {
  const waiting = [];
  rig.server.route(`/${name}.js`, (_, response) => void waiting.push(response));
  const url = rig.server.route(
    `/${name}.html`,
    `<!doctype html>${head}<title>${name}</title><h1>Flat</h1><a ${FILLING} href="${next}"></a><script src=${name}.js></script>`,
  );
  return {
    url,
    release: () =>
      expect
        .poll(() => waiting.length)
        .toBe(1)
        .then(() => waiting[0].end()),
  };
}

test.each(["the extension", "the script tag"])(
  "with %s, no flat frame shows between pages, and their loading does",
  async (route) => {
    const isLibrary = route === "the script tag";
    const head = isLibrary ? LIBRARY_TAG : "";
    const elsewhere = (url) => (isLibrary ? url : url.replace("127.0.0.1", "localhost"));
    const quick = (title, next) =>
      rig.server.page(`<!doctype html>${head}<title>${title}</title><a ${FILLING} href="${next}"></a>`);
    let answer: (() => void) | undefined;
    const late = rig.server.route("/late", (_, response) => {
      answer = () => response.writeHead(302, { location: quick("last", "") }).end();
    });
    const held = heldPage("held", head, late);
    const page = await rig.open(quick("first", elsewhere(quick("second", held.url))));
    await (isLibrary ? page.evaluate(() => CSSVR.start({ projection: "stereo" })) : enterByToolbar(page));
    const count = await film(page);
    const arrive = (title) =>
      expectOnPage(page, () => [
        document.title,
        ...["overlay", "cover"].map((name) => document.querySelectorAll(`cssvr-${name}`).length),
      ]).toEqual([title, 1, 0]);
    await page.mouse.click(200, 200);
    await arrive("second");
    await page.mouse.click(200, 200);
    await expectOnPage(page, () => [document.title, document.querySelector("cssvr-cover") !== null]).toEqual([
      "held",
      true,
    ]);
    const ringPixels = async () =>
      PNG.sync.read(await page.screenshot()).data.filter((value, at) => at % 4 === 1 && value > 150).length;
    await expect.poll(ringPixels).toBeGreaterThan(10);
    await held.release();
    await arrive("held");
    await page.mouse.click(200, 200);
    await expect.poll(() => answer).toBeDefined();
    const before = count.dark;
    await expect.poll(() => count.dark).toBeGreaterThan(before + 3);
    answer();
    await arrive("last");
    expect([count.dark > 10, count.flat]).toEqual([true, 0]);
  },
);

test("through cssvr serve, no flat frame shows between pages either", async () => {
  const cssvr = commandRig();
  onTestFinished(cssvr.close);
  const held = heldPage("served", "", "");
  const { local } = await cssvr.serve(rig.server.page(`<!doctype html><a ${FILLING} href="served.html"></a>`));
  const page = await rig.open(local);
  await page.evaluate(() => CSSVR.start({ projection: "stereo" }));
  const count = await film(page);
  await expect.poll(() => count.dark).toBeGreaterThan(0);
  await page.mouse.click(200, 200);
  await held.release();
  await expectOnPage(page, () => [document.title, CSSVR.stats().layout, document.querySelector("cssvr-cover")]).toEqual(
    ["served", "panel", null],
  );
  expect([count.dark > 1, count.flat]).toEqual([true, 0]);
});

test("a failed start lifts the cover, and with no tab in VR in front, no script waits for pages", async () => {
  const worker = await extensionWorker(rig.context);
  const registered = () =>
    worker.evaluate(() => chrome.scripting.getRegisteredContentScripts().then((all) => all.length));
  await expect.poll(registered).toBe(0);
  const broken = rig.server.page('<!doctype html><meta name=cssvr content="root=#missing"><title>broken</title>');
  const page = await rig.open(`<!doctype html><a ${FILLING} href="${broken}"></a>`);
  await enterByToolbar(page);
  await expect.poll(registered).toBe(1);
  await (await rig.open("<!doctype html><p>Another tab")).bringToFront();
  await expect.poll(registered).toBe(0);
  await page.bringToFront();
  await expect.poll(registered).toBe(1);
  await page.mouse.click(200, 200);
  await expectOnPage(page, () => document.title).toBe("broken");
  await expect.poll(registered).toBe(0);
  expect(await page.evaluate(isHeld)).toBe(false);
});

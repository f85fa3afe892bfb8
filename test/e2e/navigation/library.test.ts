import { expect, test } from "vitest";
import { viewOf } from "../../support/hud.ts";
import { eyesOf, LIBRARY_TAG, nextFrames, useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ ignoreDefaultArgs: ["--disable-back-forward-cache"] });

function route(path, body) {
  const note = "<script>addEventListener('pageshow', (event) => (window.wasCached = event.persisted))</script>";
  return rig.server.route(path, `<!doctype html><title>${path}</title>${LIBRARY_TAG}${note}${body}`);
}

/** Playwright loses track of a page's frames once it has been in the back/forward cache, so the page itself is asked. */
async function expectPage(page, path, isOn) {
  const read = () => [location.pathname, document.readyState, Boolean(document.querySelector("cssvr-overlay"))];
  await expect.poll(() => page.evaluate(read).catch(() => null)).toEqual([path, "complete", isOn]);
}

async function enter(path, body, config = {}) {
  const page = await rig.open(route(path, body));
  await page.evaluate((given) => CSSVR.start({ projection: "stereo", dwell: false, ...given }), config);
  return page;
}

async function tap(page, selector) {
  await page.evaluate((query) => CSSVR.lookAt(document.querySelector(query)), selector);
  await page.mouse.click(300, 200);
}

const panelPlace = (eye) => eye.evaluate(() => Math.round(frameElement.getBoundingClientRect().left));

test("a link and a reload stay in VR, in stereo, with the panel where it hung", async () => {
  route("/b.html", "<p>Second");
  const page = await enter("/a.html", '<a href="b.html">Next</a>');
  await page.evaluate(() => CSSVR.lookAt(document.querySelector("a")));
  const place = await panelPlace((await eyesOf(page))[0]);
  await page.mouse.click(300, 200);
  await expectPage(page, "/b.html", true);
  const [left] = await eyesOf(page);
  await expect.poll(() => panelPlace(left)).toBe(place);
  expect(await left.evaluate(() => getComputedStyle(document.documentElement).filter)).toBe("none");
  await page.reload();
  await eyesOf(page);
  expect(page.errors).toEqual([]);
});

test("a turn of the head while the next page loads does not move the panel", async () => {
  const turn = `for (const alpha of [100, 80])
    dispatchEvent(new DeviceOrientationEvent("deviceorientation", { alpha, beta: 90, gamma: 0 }))`;
  const next = route("/slow.html", `<script>${turn}</script>`);
  const page = await enter("/start.html", "<p>First");
  await page.evaluate(() => CSSVR.look({ yaw: -15 }));
  await page.goto(next);
  await eyesOf(page);
  await expect.poll(async () => (await viewOf(page)).yaw).toBeCloseTo(5, 1);
});

test("a scene's root stays with its own page", async () => {
  route("/flat.html", "<p>Flat");
  const page = await enter("/scene.html", '<div id="world"><p>Scene</div>', { root: "#world" });
  const isScene = async () => (await (await eyesOf(page))[0].locator(".vr__camera").count()) > 0;
  await page.goto(`${rig.server.origin}/flat.html`);
  expect(await isScene()).toBe(false);
  await page.goto(`${rig.server.origin}/scene.html`);
  await expect.poll(isScene).toBe(true);
});

test("after leaving VR, or with stayInVr off, the next page is flat", async () => {
  const next = route("/next.html", "<p>Next");
  for (const leave of [() => CSSVR.stop(), () => CSSVR.configure({ stayInVr: false })]) {
    const page = await enter("/first.html", "<p>First");
    await page.reload();
    await eyesOf(page);
    await page.evaluate(leave);
    await page.goto(next);
    expect(await page.evaluate(() => CSSVR.resume())).toBe(false);
  }
});

test("a page from the back/forward cache follows what was chosen since", async () => {
  route("/two.html", "<p>Two");
  const page = await enter("/one.html", '<a href="two.html">Next</a>');
  await tap(page, "a");
  await expectPage(page, "/two.html", true);
  await eyesOf(page);
  await nextFrames(page);
  await page.keyboard.press("Escape");
  await expectPage(page, "/two.html", false);
  await page.evaluate(() => void setTimeout(() => history.back()));
  await expectPage(page, "/one.html", false);
  expect(await page.evaluate(() => wasCached)).toBe(true);
  await page.evaluate(() => CSSVR.start());
  await page.evaluate(() => void setTimeout(() => history.forward()));
  await expectPage(page, "/two.html", true);
});

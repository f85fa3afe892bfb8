import { expect, test } from "vitest";
import { viewOf } from "../../support/hud.ts";
import { eyesOf, LIBRARY_TAG, useBrowser } from "../../support/vr.ts";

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

/** The eyes exist a while before the start is complete. */
const resumed = (page) => page.waitForFunction(() => CSSVR.stats().layout);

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
  await resumed(page);
  await expect.poll(async () => (await viewOf(page)).yaw).toBeCloseTo(5, 1);
});

test("a scene's root stays with its own page", async () => {
  route("/flat.html", "<p>Flat");
  const page = await enter("/scene.html", '<div id="world"><p>Scene</div>', { root: "#world" });
  const layout = async () => (await resumed(page)).jsonValue();
  await page.goto(`${rig.server.origin}/flat.html`);
  expect(await layout()).toBe("panel");
  await page.goto(`${rig.server.origin}/scene.html`);
  expect(await layout()).toBe("scene");
});

test("after leaving VR, or with stayInVr off, the next page is flat", async () => {
  const next = route("/next.html", "<p>Next");
  for (const leave of [() => CSSVR.stop(), () => CSSVR.configure({ stayInVr: false })]) {
    const page = await enter("/first.html", "<p>First");
    await page.reload();
    await resumed(page);
    await page.evaluate(leave);
    await page.goto(next);
    expect(await page.evaluate(() => CSSVR.resume())).toBe(false);
  }
});

test("after a stop that overtakes the resuming, the next page is flat", async () => {
  const page = await enter("/before.html", "<p>First");
  await page.goto(route("/stops.html", "<script>CSSVR.stop()</script>"));
  await page.goto(route("/after.html", "<p>Next"));
  expect(await page.evaluate(() => CSSVR.resume())).toBe(false);
});

test("a link to a new tab that the page clicks by itself does not take the page's place", async () => {
  const url = route(
    "/pushy.html",
    `<a href="/advert.html" target=_blank></a><script>
      navigation.addEventListener("navigate", (event) => { window.wasReplaced = true; event.preventDefault() });
      onload = () => CSSVR.start().then(() => { document.links[0].click(); console.log("clicked") });
    </script>`,
  );
  const page = await rig.open("<p>Blank");
  // Playwright's own scripts count as a gesture, so none is run until the page has clicked.
  await Promise.all([page.waitForEvent("console", (message) => message.text() === "clicked"), page.goto(url)]);
  expect(await page.evaluate(() => window.wasReplaced)).toBeUndefined();
});

test("a page from the back/forward cache follows what was chosen since", async () => {
  route("/two.html", "<p>Two");
  const page = await enter("/one.html", '<a href="two.html">Next</a>');
  await tap(page, "a");
  await expectPage(page, "/two.html", true);
  await resumed(page);
  await page.keyboard.press("Escape");
  await expectPage(page, "/two.html", false);
  await page.evaluate(() => void setTimeout(() => history.back()));
  await expectPage(page, "/one.html", false);
  expect(await page.evaluate(() => wasCached)).toBe(true);
  await page.evaluate(() => CSSVR.start());
  await page.evaluate(() => void setTimeout(() => history.forward()));
  await expectPage(page, "/two.html", true);
});

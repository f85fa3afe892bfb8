import { readFileSync } from "node:fs";
import { afterEach, expect, test } from "vitest";
import { cellsOf, expectOnPage, inOverlay, placesOf, textIn, turnBySensor, userOf, viewOf } from "../../support/hud.ts";
import { expectInEyes, eyesOf, LIBRARY_TAG, nextFrames, useBrowser } from "../../support/vr.ts";

const rig = useBrowser();
afterEach(async () => {
  const page = rig.context.pages().at(-1);
  await page.evaluate(() => localStorage.clear());
});

const STORY = readFileSync("fixtures/hands-free/story.html", "utf8").replace(/<style>[\s\S]*<\/style>/, "");
const stored = () => JSON.parse(localStorage["cssvr:settings"]).values;
const resumed = (page) => expectOnPage(page, () => CSSVR.stats().layout).toBe("panel");

test("the menu opens on looking down, in front of the panel, and its choices are applied and remembered", async () => {
  const { page, eyes } = await rig.start("<p>Text", { viewer: "cardboard-2015" });
  const user = userOf(page);
  const panelScale = () =>
    eyes[0].evaluate(() => new DOMMatrix(frameElement.style.transform)).then(({ a, m43 }) => [a / -m43, -m43]);
  const [tangent] = await panelScale();
  expect(await cellsOf(page)).toEqual([]);
  await user.openMenu();
  await user.press("View", "Zoom more", "Distance less", "Distance less", "Dwell time less");
  expect(await panelScale()).toEqual([expect.closeTo(tangent * 1.1, 5), 100]);
  const [left, right] = await placesOf(page, "[data-name='Dwell time less']");
  expect(left.x - right.x).toBeGreaterThan((6.4 * left.focal) / 100);
  await user.press("Frame costs", "Done", "Lenses", "Lens spacing more");
  const hasPattern = () => inOverlay(page, (overlay) => overlay.querySelector(".vr__test-pattern") !== null);
  expect(await hasPattern()).toBe(true);
  await user.turn({ yaw: 0, pitch: 0 });
  await expect.poll(async () => [await cellsOf(page), await hasPattern()]).toEqual([[], false]);
  expect(await page.evaluate(stored)).toEqual({
    zoom: 1.1,
    panelDistance: 100,
    dwellTime: 1400,
    showStats: true,
    lensNudge: 0.5,
  });
});

test("with dwell off and no button, dwelling on its switch turns it on; Exit works in a scene, facing any way", async () => {
  const { page } = await rig.start("<p>Text", { layout: "scene", dwellTime: 300 });
  const user = userOf(page);
  await user.turn({ yaw: 150, pitch: -43 });
  await user.faceCell("Dwell");
  await expectOnPage(page, stored).toEqual({ dwell: true });
  await user.faceCell("Exit");
  await eyesOf(page, 0);
});

test("Lie down puts the panel where the user looks after a count, and the next page keeps it there", async () => {
  const { page } = await rig.start("<p>Text");
  const user = userOf(page, turnBySensor(page));
  await user.openMenu();
  await user.press("Lie down");
  const lieDown = () =>
    page.evaluate(() =>
      dispatchEvent(new DeviceOrientationEvent("deviceorientation", { alpha: 40, beta: 160, gamma: 0 })),
    );
  await lieDown();
  await expect.poll(() => textIn(page, ".vr__note")).toMatch(/Look where/);
  const level = { yaw: expect.closeTo(0, 0), pitch: expect.closeTo(0, 0) };
  await expect.poll(() => viewOf(page)).toEqual(level);
  await page.reload();
  await resumed(page);
  await lieDown();
  await nextFrames(page, 5);
  expect(await viewOf(page)).toEqual(level);
});

test("Address, Reload, Back and Forward navigate, and stay in VR", async () => {
  rig.server.route("/x", `<!doctype html>${LIBRARY_TAG}<p>There`, { "content-type": "text/html" });
  const { page } = await rig.start("<p>Here");
  const [user, first] = [userOf(page), page.url()];
  const choose = async (...cells) => {
    await user.openMenu();
    await Promise.all([page.waitForEvent("load"), user.press(...cells)]);
    await resumed(page);
    return page.url();
  };
  await user.openMenu();
  await user.press("Address", "x", "Enter");
  expect(await textIn(page, ".vr__note")).toMatch(/not a web address/);
  await user.press("Close");
  const second = `${rig.server.origin}/x`;
  expect(await choose("Address", "/", "x", "Enter")).toBe(second);
  expect([await choose("Reload"), await choose("Back"), await choose("Forward")]).toEqual([second, first, second]);
});

test("the reader shows the article alone under Trusted Types, scrolls, runs nothing, and leaves the page as it was", async () => {
  const risky = `<img src="/none.png" onerror="failed = (window.failed ?? 0) + 1"><noscript><img src=x></noscript></article>`;
  const headers = { "content-security-policy": "require-trusted-types-for 'script'" };
  const { page, eyes } = await rig.start(`${STORY.replace("</article>", risky)}<p style="height: 900px">`, {}, headers);
  const user = userOf(page);
  const before = await page.evaluate(() => document.body.outerHTML);
  const reading = () => {
    const text = document.querySelector("cssvr-reader")?.shadowRoot.querySelector("dialog:popover-open")?.textContent;
    return text ? [text.includes("Supper is fish"), text.includes("Buy rope")] : null;
  };
  await user.openMenu();
  await user.press("Reader");
  await expectInEyes(eyes, reading, [true, false]);
  await user.faceBelowPanel(5);
  const isAtEnd = () => {
    const box = document.querySelector("cssvr-reader").shadowRoot.querySelector("dialog");
    return box.scrollTop > 0 && box.scrollTop + box.clientHeight >= box.scrollHeight - 1;
  };
  await expectInEyes(eyes, isAtEnd, true);
  await user.openMenu();
  await user.press("Reader");
  await expectInEyes(eyes, reading, null);
  expect(await page.evaluate(() => [document.body.outerHTML, scrollY, failed])).toEqual([before, 0, 1]);

  await page.evaluate(() => document.body.replaceChildren("Too little"));
  await user.press("Reader");
  await expect.poll(() => textIn(page, ".vr__note")).toMatch(/no article/);
});

test.each(["panel", "scene"])("a video goes to a large screen, flat or in 3D, from a %s", async (layout) => {
  const { page } = await rig.start(
    `<video id=film muted autoplay width=200></video><script>
    const context = Object.assign(document.createElement("canvas"), { width: 320, height: 180 }).getContext("2d");
    film.srcObject = context.canvas.captureStream();
    setInterval(() => ["#f00", "#0f0", "#00f", "#ff0"].forEach((color, index) => {
      context.fillStyle = color;
      context.fillRect((index % 2) * 160, (index >> 1) * 90, 160, 90);
    }), 100)</script>`,
    { layout },
  );
  const user = userOf(page);
  /** Each eye's top left and bottom right corner. */
  const corners = (overlay) =>
    [...overlay.querySelectorAll(".vr__screen canvas")].map((canvas) =>
      [0.1, 0.9]
        .map((share) => canvas.getContext("2d").getImageData(canvas.width * share, canvas.height * share, 1, 1).data)
        .map(([red, green, blue]) => (blue > 128 ? "B" : red < 128 ? "G" : green > 128 ? "Y" : "R"))
        .join(""),
    );
  const expectScreen = (expected) => expect.poll(() => inOverlay(page, corners)).toEqual(expected);
  await expectOnPage(page, () => film.videoWidth).toBe(320);
  await user.openMenu(-45);
  await user.press("Video");
  await expectScreen(["RY", "RY"]);
  await user.openMenu(-30);
  await user.press("Side by side");
  await expectScreen(["RB", "GY"]);
  await user.press("Swap eyes");
  await expectScreen(["GY", "RB"]);
  await user.press("Over-under", "Pause");
  await expectScreen(["BY", "RG"]);
  expect(await page.evaluate(() => film.paused)).toBe(true);
  await user.press("Close");
  await expectScreen([]);
  expect(page.errors).toEqual([]);
});

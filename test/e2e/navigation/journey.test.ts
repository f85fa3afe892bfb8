// The shipped extension, used with only orientation events and taps.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { EXTENSION } from "../../support/browser.ts";
import { hasFirefox, launchFirefox } from "../../support/firefox.ts";
import { expectOnPage, textIn, turnBySensor, userOf } from "../../support/hud.ts";
import { ROOT } from "../../support/server.ts";
import { actionOf, copyWithHostAccess, enterByToolbar, expectInEyes, eyesOf, useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ extension: EXTENSION, hasTouch: true });
const STORY = "/fixtures/hands-free/story.html";
const BOOKING = "/fixtures/hands-free/booking.html";
/** A choice in the menu is not stored when a script's events steer the head, so the later pages end dwelling themselves. */
const NO_DWELL = '<meta name="cssvr" content="dwell=false">';

async function travel(page, tap, actionTitle) {
  const posts = [];
  rig.server.route(BOOKING, readFileSync(join(ROOT, BOOKING), "utf8") + NO_DWELL);
  rig.server.route("/booked", async (request, response) => {
    posts.push(await text(request));
    response.writeHead(200, { "content-type": "text/html" }).end(`<!doctype html>${NO_DWELL}<h1>See you aboard</h1>`);
  });
  const user = Object.assign(userOf(page, turnBySensor(page)), { tap });
  const readHeading = () => document.querySelector("h1").textContent;
  const arriveAt = async (heading) => {
    await expectOnPage(page, readHeading).toBe(heading);
    await expectInEyes(await eyesOf(page), readHeading, heading);
    await expect.poll(actionTitle).toBe("Leave VR");
    await user.turn({ yaw: 0, pitch: 0 });
  };

  await arriveAt("The ferry to Skarn");
  // A slow machine lingers, so the first thing dwelt on is the switch that ends dwelling.
  await user.openMenu();
  await user.faceCell("Dwell");
  await expect.poll(() => textIn(page, "[data-name=Dwell]:not([data-look~=on])")).toBe("Dwell");
  await user.faceBelowPanel(5);
  const isAtEnd = () => scrollY > 100 && scrollY + innerHeight >= document.documentElement.scrollHeight - 1;
  await expectInEyes(await eyesOf(page), isAtEnd, true);
  await user.click("#book");

  await arriveAt("Book a seat");
  await user.click("[name=name]");
  await user.press("Shift", "A", "d", "a");
  await user.click("[name=deck]");
  await user.press("With the sheep");
  await user.click("[name=day]");
  await user.press("Day -1", "Set");
  await user.click("button");

  await arriveAt("See you aboard");
  expect(posts).toEqual(["name=Ada&deck=With+the+sheep&day=2031-05-30&bags=0"]);
  await user.openMenu();
  await user.press("Back");

  await arriveAt("Book a seat");
  await user.openMenu();
  await user.press("Exit");
  await expectOnPage(page, () => document.querySelector("cssvr-overlay") === null).toBe(true);
  await expect.poll(actionTitle).toBe("Enter VR");
}

test("read an article, follow a link, send a form, go back and exit", async () => {
  const page = await rig.open(STORY);
  await enterByToolbar(page);
  await travel(
    page,
    () => page.touchscreen.tap(200, 200),
    async () => (await actionOf(page)).title,
  );
  expect(page.errors).toEqual([]);
});

test.skipIf(!hasFirefox)(
  "the same in Firefox, which needs host access even within one site",
  async () => {
    const extension = copyWithHostAccess(join(ROOT, "dist/firefox"));
    onTestFinished(() => rmSync(extension, { recursive: true }));
    // The driver loses sight of the frames of a page that comes out of the back/forward cache.
    const firefox = await launchFirefox({ extension, prefs: { "browser.sessionhistory.max_total_viewers": 0 } });
    onTestFinished(() => firefox.browser.close());
    const page = await firefox.browser.newPage();
    await page.goto(rig.server.origin + STORY);
    await firefox.clickToolbar();
    await travel(page, () => page.mouse.click(200, 200), firefox.actionTitle);
  },
  180_000,
);

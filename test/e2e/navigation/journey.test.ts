import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { EXTENSION } from "../../support/browser.ts";
import { expectOnPage, turnBySensor, userOf } from "../../support/hud.ts";
import { badgeOf, enterByToolbar, expectInEyes, eyesOf, useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ extension: EXTENSION, hasTouch: true });

test("with only orientation events and taps: read, follow a link, send a form, go back and exit", async () => {
  const posts = [];
  rig.server.route("/booked", async (request, response) => {
    posts.push(await text(request));
    response.writeHead(200, { "content-type": "text/html" }).end("<!doctype html><h1>See you aboard</h1>");
  });
  const page = await rig.open("/fixtures/hands-free/story.html");
  await enterByToolbar(page);
  const user = userOf(page, turnBySensor(page));
  user.tap = () => page.touchscreen.tap(200, 200);
  const arriveAt = async (heading) => {
    await page.getByRole("heading", { name: heading }).waitFor();
    await expectInEyes(await eyesOf(page), () => document.querySelector("h1").textContent, heading);
    await expect.poll(() => badgeOf(page)).toBe("ON");
    // As on a phone, the first reading says which way is ahead.
    await user.turn({ yaw: 0, pitch: 0 });
  };

  await arriveAt("The ferry to Skarn");
  await user.turn({ yaw: 0, pitch: -21 });
  await expectOnPage(
    page,
    () => scrollY > 100 && scrollY + innerHeight >= document.documentElement.scrollHeight - 1,
  ).toBe(true);
  await user.click("#book");

  await arriveAt("Book a seat");
  await user.click("[name=name]");
  await user.press("Shift", "A", "d", "a");
  await user.click("[name=deck]");
  await user.press("With the sheep");
  await user.click("button");

  await arriveAt("See you aboard");
  expect(posts).toEqual(["name=Ada&deck=With+the+sheep&day=2031-05-31&bags=0"]);
  await user.openMenu();
  await user.press("Back");

  await arriveAt("Book a seat");
  await user.openMenu();
  await user.press("Exit");
  await eyesOf(page, 0);
  await expect.poll(() => badgeOf(page)).toBe("");
  expect(page.errors).toEqual([]);
});

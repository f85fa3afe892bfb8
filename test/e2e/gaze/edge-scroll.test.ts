import { expect, test } from "vitest";
import { expectOnPage, hold, userOf } from "../../support/hud.ts";
import { useBrowser } from "../../support/vr.ts";

const rig = useBrowser();

test("the panel's edges scroll an endless list down and up, and the middle stops it", async () => {
  const { page } = await rig.start(`<main></main><div id=end>.</div><script>
    loads = 0;
    const more = () => { loads++; document.querySelector("main").insertAdjacentHTML("beforeend", '<p style="height: 500px">') };
    more();
    new IntersectionObserver(([entry]) => entry.isIntersecting && more()).observe(end);
  </script>`);
  const user = userOf(page);
  await user.faceBelowPanel(5);
  await expectOnPage(page, () => loads).toBeGreaterThan(2);
  await user.turn({ yaw: 0, pitch: 0 });
  await hold(page, 250);
  const stoppedAt = await page.evaluate(() => scrollY);
  await hold(page, 250);
  expect(await page.evaluate(() => scrollY)).toBe(stoppedAt);
  await user.turn({ yaw: 0, pitch: 32 });
  await expectOnPage(page, () => scrollY).toBe(0);
});

test("the box that the gaze was in scrolls first, by the panel's edge or by its own", async () => {
  const { page } = await rig.start(
    `<div id=box style="margin: 80px 150px; height: 200px; overflow: auto"><p style="height: 600px; margin: 0"></div><p style="height: 3000px">`,
  );
  const user = userOf(page);
  await page.evaluate(() => addEventListener("scroll", () => (window.boxThen ??= box.scrollTop)));
  await user.face("#box");
  await hold(page, 400);
  await user.face("#box", [0, 110]);
  await expectOnPage(page, () => box.scrollTop).toBeGreaterThan(30);
  await user.faceBelowPanel(5);
  await expectOnPage(page, () => window.boxThen).toBe(400);
});

test("a link at the edge can be clicked, but links that scroll past are not", async () => {
  const { page } = await rig.start(
    `<style>a { display: block; height: 90px }</style><p style="height: 660px"></p><a href="#1"></a><a href="#2"></a>
    <button id=bar style="position: fixed; bottom: 0; left: 0" onclick="location.hash = 'bar'">Accept</button>`,
    { dwell: true, dwellTime: 500 },
  );
  const user = userOf(page);
  await user.face("#bar");
  await expectOnPage(page, () => [location.hash, scrollY]).toEqual(["#bar", 0]);
  await user.faceBelowPanel(-0.3);
  await expectOnPage(page, () => scrollY + innerHeight >= document.documentElement.scrollHeight - 1).toBe(true);
  await hold(page, 900);
  expect(await page.evaluate(() => location.hash)).toBe("#bar");
});

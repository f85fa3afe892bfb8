// A stand-in's choices, captions and the caret in the Firefox build, where the engine is behind Xray wrappers.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hasFirefox, launchFirefox } from "../../support/firefox.ts";
import { inOverlay, turnBySensor, userOf } from "../../support/hud.ts";
import { startServer, type TestServer } from "../../support/server.ts";
import { expectInEyes, eyesOf } from "../../support/vr.ts";

const BEHIND_THE_WALL = `<input id=field value=Words><video id=film muted></video><script>
  const context = document.createElement("canvas").getContext("2d");
  context.fillStyle = "blue";
  setInterval(() => context.fillRect(0, 0, 300, 150), 100);
  Object.assign(film, { srcObject: context.canvas.captureStream() }).play();
  Object.assign(film.addTextTrack("captions"), { mode: "showing" }).addCue(new VTTCue(0, 9999, "<b>MMMM</b>"));
</script>`;

describe.skipIf(!hasFirefox)("Firefox", () => {
  let firefox: Awaited<ReturnType<typeof launchFirefox>>;
  let server: TestServer;
  beforeAll(async () => {
    [firefox, server] = await Promise.all([launchFirefox(), startServer()]);
  });
  afterAll(() => Promise.all([firefox?.browser.close(), server?.close()]));

  test("a wall is hidden and stays so after stepping out, and captions and the caret show behind it", async () => {
    const page = await firefox.browser.newPage();
    const foreign = server.page("<p>Accept?").replace("127.0.0.1", "localhost");
    await page.goto(
      server.page(`<!doctype html><body style="overflow: hidden"><h1>The article</h1>${BEHIND_THE_WALL}
        <div id=wall style="position: fixed; inset: 0; display: grid; place-items: center"><iframe src=${foreign}></iframe>`),
    );
    await firefox.clickToolbar();
    await expect.poll(firefox.actionTitle).toBe("Leave VR");
    const user = userOf(page, turnBySensor(page));
    const seen = () => {
      const { data } = film.getContext("2d").getImageData(0, 0, film.width, film.height);
      return [document.querySelector("#wall"), data.some((value, index) => index % 4 === 0 && value > 150)];
    };
    await user.click("iframe");
    await user.press("Hide it");
    await expectInEyes(await eyesOf(page), seen, [null, true]);

    await user.openMenu();
    await user.press("Step out");
    await eyesOf(page, 0);
    await page.mouse.click((await page.evaluate(() => innerWidth)) / 2, 30);
    await expectInEyes(await eyesOf(page), seen, [null, true]);
    await user.click("#field");
    await expect.poll(() => inOverlay(page, (overlay) => overlay.querySelectorAll(".vr__carets > *").length)).toBe(2);
  });
});

// Frames from other origins, captions and the caret in the Firefox build, where the engine is behind Xray wrappers.
import { rmSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hasFirefox, launchFirefox } from "../../support/firefox.ts";
import { EMBEDDER, expectMirrored, farPage, frameTag, frameUserOf, liveFrame } from "../../support/frames.ts";
import { inOverlay, textIn, turnBySensor, userOf } from "../../support/hud.ts";
import { redMarks } from "../../support/phone.ts";
import { ROOT, startServer, type TestServer } from "../../support/server.ts";
import { copyWithHostAccess, expectInEyes, eyesOf } from "../../support/vr.ts";

/** Before this version a page can get at the eyes, so frames keep their stand-ins. */
const MIRRORS_SINCE = 153;
const RED = '<svg xmlns="http://www.w3.org/2000/svg" width="60" height="60" style="background: #f00"/>';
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
  let extension: string;
  beforeAll(async () => {
    extension = copyWithHostAccess(`${ROOT}/dist/firefox`);
    [firefox, server] = await Promise.all([launchFirefox({ extension }), startServer()]);
  });
  afterAll(async () => {
    await Promise.all([firefox?.browser.close(), server?.close()]);
    rmSync(extension, { recursive: true });
  });

  test("a wall is hidden and stays so after stepping out, and captions and the caret show behind it", async () => {
    const page = await firefox.browser.newPage();
    const foreign = server.page("<p>Accept?").replace("127.0.0.1", "localhost");
    await page.goto(
      server.page(`<!doctype html><body style="overflow: hidden"><h1>The article</h1>${BEHIND_THE_WALL}
        <div id=wall style="position: fixed; inset: 0; display: grid; place-items: center"><embed type=text/html src=${foreign}>`),
    );
    await firefox.clickToolbar();
    await expect.poll(firefox.actionTitle).toBe("Leave VR");
    const user = userOf(page, turnBySensor(page));
    const seen = () => {
      const { data } = film.getContext("2d").getImageData(0, 0, film.width, film.height);
      return [document.querySelector("#wall"), data.some((value, index) => index % 4 === 0 && value > 150)];
    };
    await user.click("#wall > *");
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

  // No test can get into a copy here, so this one looks at pixels.
  test("a form and a frame inside it are mirrored, and take keys and presses that the page cannot hear", async () => {
    const cookies = [];
    const picture = server.route("/red.svg", ({ headers }, response) => {
      cookies.push(headers.cookie);
      response.writeHead(200, { "content-type": "image/svg+xml", "cache-control": "no-store" }).end(RED);
    });
    const inner = server.page(`<body style="margin: 0; height: 100vh" onclick="parent.postMessage(1, '*')">`, EMBEDDER);
    const url = farPage(
      server,
      `<input style="font-size: 30px; width: 300px"><iframe src=${inner} height=100></iframe><script>onmessage = () =>
        (document.body.style.background = "url(${picture.replace("127.0.0.1", "localhost")}) no-repeat 100% 100% fixed")</script>Secret`,
      EMBEDDER,
    );
    const page = await firefox.browser.newPage();
    // Its own tab gets this cookie, and a frame on another site does not.
    await page.goto(farPage(server, "", { "set-cookie": "own=1; SameSite=Strict" }));
    await page.goto(
      server.page(
        `<!doctype html><meta name=cssvr content="dwell=false; hint=false">${frameTag(url)}
        <script>heard = []; addEventListener("message", ({ data }) => heard.push(data), true)</script>`,
        EMBEDDER,
      ),
    );
    await firefox.clickToolbar();
    await eyesOf(page);
    const user = frameUserOf(page, turnBySensor(page));
    if (Number(/\d+/.exec(await firefox.browser.version())) < MIRRORS_SINCE) {
      await user.face("#frame");
      await user.tapSteadily();
      return expect.poll(() => textIn(page, "[data-name=Message]")).toMatch(/cannot be shown/);
    }
    await expectMirrored(page);
    const live = await liveFrame(page, url);
    await user.clickIn(live, "input");
    await user.faceCell("q");
    await user.tapSteadily();
    await expect.poll(() => live.evaluate(() => document.querySelector("input").value)).toBe("q");
    await user.clickIn(live, "iframe");
    const isRedInEyes = async () => {
      const { left, right } = redMarks(Buffer.from(await page.screenshot()));
      return [left.x > 0, right.x > 0];
    };
    await expect.poll(isRedInEyes).toEqual([true, true]);
    expect(cookies.filter(Boolean)).toEqual([]);
    expect(await page.evaluate(() => [heard, find("Secret")])).toEqual([[], false]);
  });
});

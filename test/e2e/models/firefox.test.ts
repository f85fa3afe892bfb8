import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hasFirefox, launchFirefox } from "../../support/firefox.ts";
import { startServer, type TestServer } from "../../support/server.ts";
import { expectInEyes, eyesOf } from "../../support/vr.ts";

const MARKUP = `<!doctype html><x-model src="/fixtures/models/rocket.obj"></x-model>
<x-model src="/fixtures/models/garden.vox"></x-model><x-model src="/fixtures/models/robot.glb" autoplay></x-model>`;

describe.skipIf(!hasFirefox)("the Firefox extension", () => {
  let firefox: Awaited<ReturnType<typeof launchFirefox>>;
  let server: TestServer;
  beforeAll(async () => {
    [firefox, server] = await Promise.all([launchFirefox(), startServer()]);
  });
  afterAll(() => Promise.all([firefox?.browser.close(), server?.close()]));

  test.each([
    ["with a worker", {}],
    [
      "where the page forbids one",
      { "content-security-policy": "default-src 'self'; img-src blob:; require-trusted-types-for 'script'" },
    ],
  ])("draws models %s, and tells the page", async (_, headers) => {
    const page = await firefox.browser.newPage();
    await page.goto(server.page(MARKUP, headers));
    await page.evaluate(() => {
      window.heard = [];
      document.addEventListener("polycss:loaded", ({ detail }) => heard.push(detail.polygons > 50));
      document.addEventListener("polycss:error", ({ detail }) => heard.push(detail.message));
    });
    await firefox.clickToolbar();
    const eyes = await eyesOf(page);
    await expect.poll(() => page.evaluate(() => heard), { timeout: 60_000 }).toEqual([true, true, true]);
    const drawn = () =>
      [...document.querySelectorAll("x-model")].map((model) => model.querySelectorAll("[data-vr-leaf]").length > 20);
    await expectInEyes(eyes, drawn, [true, true, true]);
    await expectInEyes(eyes, () => document.querySelectorAll("vrmesh[data-vr-atlas]").length > 0, true);
    await page.close();
  });
});

import { expect, test } from "vitest";
import { hasFirefox, launchFirefox } from "../../support/firefox.ts";
import { startServer } from "../../support/server.ts";
import { expectInEyes, eyesOf } from "../../support/vr.ts";

// Firefox puts wrappers between a content script and both its worker's messages and the page's listeners.
test.skipIf(!hasFirefox)(
  "the Firefox extension reads a voxel file, traces its light and tells the page",
  async ({ onTestFinished }) => {
    const [firefox, server] = await Promise.all([launchFirefox(), startServer()]);
    onTestFinished(() => Promise.all([firefox.browser.close(), server.close()]));
    const page = await firefox.browser.newPage();
    await page.goto(
      server.page(`<!doctype html><poly-voxels id="v" src="/fixtures/models/garden.vox" traced-light light-samples="1"></poly-voxels>
    <script>v.addEventListener("cssvr:trace", ({ detail }) => (document.title = detail.progress))</script>`),
    );
    await firefox.clickToolbar();
    await expectInEyes(await eyesOf(page), () => document.querySelectorAll("vrleaf").length > 50, true);
    await expect.poll(() => page.title()).toBe("1");
  },
);

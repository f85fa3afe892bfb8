// The panel inside Firefox's own toolbox, where it has fewer privileges and the bridge sees the page through wrappers.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hasFirefox, launchFirefox } from "../../support/firefox.ts";
import { startServer, type TestServer } from "../../support/server.ts";
import { expectInEyes, eyesOf } from "../../support/vr.ts";

const OPEN_PANEL = `(async () => {
  const { require } = ChromeUtils.importESModule("resource://devtools/shared/loader/Loader.sys.mjs");
  const { gDevTools } = require("devtools/client/framework/devtools");
  window.toolbox = await gDevTools.showToolboxForTab(gBrowser.selectedTab, { toolId: "inspector" });
  while (toolbox.getAdditionalTools().length === 0) await new Promise((resolve) => setTimeout(resolve, 50));
  const [{ id }] = toolbox.getAdditionalTools();
  await toolbox.selectTool(id);
  window.panelBrowser = () => toolbox.doc.getElementById("toolbox-panel-iframe-" + id).contentDocument.querySelector("browser");
})()`;

describe.skipIf(!hasFirefox)("Firefox", () => {
  let firefox: Awaited<ReturnType<typeof launchFirefox>>;
  let server: TestServer;

  beforeAll(async () => {
    [firefox, server] = await Promise.all([launchFirefox(), startServer()]);
  });
  afterAll(() => Promise.all([firefox?.browser.close(), server?.close()]));

  /** The panel is in another process, which only a frame script reaches. */
  function inPanel(expression: string) {
    const script = `try { sendAsyncMessage("answer", String(((document) => ${expression})(content.document))) }
      catch (error) { sendAsyncMessage("answer", String(error)) }`;
    return firefox.inBrowserWindow(`new Promise((resolve) => {
      const { messageManager } = panelBrowser();
      messageManager.addMessageListener("answer", function listener({ data }) {
        messageManager.removeMessageListener("answer", listener);
        resolve(data);
      });
      // A script sent while the panel is still loading is lost. The poll around this asks again.
      setTimeout(resolve, 5000, "no answer");
      messageManager.loadFrameScript(${JSON.stringify(`data:,${encodeURIComponent(script)}`)}, false);
    })`);
  }
  const text = () => inPanel("document.body.innerText");
  const click = (selector, words = "") =>
    expect
      .poll(() =>
        inPanel(
          `[...document.querySelectorAll('${selector}')].find((each) => each.textContent.includes("${words}")).click()`,
        ),
      )
      .toBe("undefined");

  test("it connects, outlines a leaf, colours the model, applies a sheet, reveals the mesh, and passes to a library", async () => {
    const page = await firefox.browser.newPage();
    await page.goto(`${server.origin}/fixtures/panel/polycss.html`);
    await page.evaluate(() =>
      document.body.insertAdjacentHTML("beforeend", "<style>h1:hover { top: 0 }</style><h1>Title</h1>"),
    );
    await firefox.inBrowserWindow(OPEN_PANEL);
    await expect.poll(text).toContain("no access to this tab");
    await firefox.clickToolbar();
    const eyes = await eyesOf(page);

    await click('[aria-level="3"]', "atlas");
    await click('[aria-selected="true"] .twisty');
    await click('[aria-level="4"]');
    await expect.poll(text).toMatch(/Atlas slice\s+8 × 8 at 8, 0/);
    await expectInEyes(
      eyes,
      () => /^M\d/.test(document.querySelector("cssvr-outline").shadowRoot.querySelector("path").getAttribute("d")),
      true,
    );

    await click("[role=tab]", "Strategies");
    await click("label", "Colour by strategy");
    await expectInEyes(eyes, () => getComputedStyle(document.querySelector("u")).color, "rgb(61, 127, 245)");

    await click("[role=tab]", "Styles");
    await expect.poll(text).toMatch(/<style>\s+1 hover/);
    await inPanel(
      `Object.assign(document.querySelector('[aria-label="Add a starter"]'), { selectedIndex: 1 }).dispatchEvent(new content.Event("change"))`,
    );
    const depth = () => getComputedStyle(document.querySelector("h1")).getPropertyValue("--cssvr-depth");
    await expectInEyes(eyes, depth, "40px");

    await click("[role=tab]", "Polygons");
    await click("aside button", "Reveal");
    await expect.poll(() => firefox.inBrowserWindow("toolbox.selection.nodeFront?.id")).toBe("shapes");
    expect(await inPanel("document.querySelector('[role=alert]')?.textContent")).toBe("undefined");

    await click("button", "Leave VR");
    await eyesOf(page, 0);
    await page.addScriptTag({ url: "/dist/lib/cssvr.js" });
    await expect.poll(text).toContain("library");
    await click("button", "Enter VR");
    await page.waitForFunction(() => CSSVR.stats().layout);
    await expect.poll(text).toMatch(/Leave VR.*shapes/s);
  });
});

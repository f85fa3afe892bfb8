// The pointer, focus and script-made state in the Firefox build, where the engine is behind Xray wrappers.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hasFirefox, launchFirefox } from "../../support/firefox.ts";
import { turnBySensor, userOf } from "../../support/hud.ts";
import { startServer, type TestServer } from "../../support/server.ts";
import { expectInEyes, eyesOf } from "../../support/vr.ts";

const PAGE = `<!doctype html><style>
  body { margin: 60px 150px; font: 20px sans-serif; text-align: center } button { font: inherit; padding: 12px }
  ::highlight(found) { color: red } #menu input { display: none }
  #menu:hover input { display: inline }</style>
  <button id=opener popovertarget=panel>Open</button><div id=panel popover style="margin: 0"></div>
  <button id=track onpointerdown="setPointerCapture(event.pointerId)"
    onpointerup="log.push([hasPointerCapture(event.pointerId), matches(':hover'), document.elementFromPoint(event.x, event.y).id].join())">Track</button>
  <p><b id=card draggable=true ondragstart="event.dataTransfer.setData('text/plain', 'card')">A card</b> to
    <b id=bin style="margin-left: 80px" ondragover="return false" ondrop="log.push(event.dataTransfer.getData('text/plain')); return false">the bin</b></p>
  <p id=menu style="height: 60px"><input id=field style="height: 50px"></p>
  <script>
    log = [];
    addEventListener("click", ({ target }) => log.push(target.id), true);
    addEventListener("blur", ({ target }) => target === window && log.push("window blur"), true);
    CSS.registerProperty({ name: "--tone", syntax: "<color>", inherits: false, initialValue: "teal" });
    const range = new Range();
    range.selectNodeContents(card.firstChild);
    CSS.highlights.set("found", new Highlight(range));
    const sheet = new CSSStyleSheet();
    sheet.replaceSync("b { top: 7px }");
    document.adoptedStyleSheets = [sheet];
  </script>`;

describe.skipIf(!hasFirefox)("Firefox", () => {
  let firefox: Awaited<ReturnType<typeof launchFirefox>>;
  let server: TestServer;
  beforeAll(async () => {
    [firefox, server] = await Promise.all([launchFirefox(), startServer()]);
  });
  afterAll(() => Promise.all([firefox?.browser.close(), server?.close()]));

  test("the page hears one press, and can capture, drag, type and be styled from script", async () => {
    const page = await firefox.browser.newPage();
    const warnings = [];
    page.on("console", (message) => message.text().startsWith("CSS VR") && warnings.push(message.text()));
    await page.goto(server.page(PAGE));
    await firefox.clickToolbar();
    await expect.poll(firefox.actionTitle).toBe("Leave VR");
    const eyes = await eyesOf(page);
    const styled = () => {
      const style = getComputedStyle(document.querySelector("b"));
      return [style.top, style.getPropertyValue("--tone"), CSS.highlights.get("found")?.size];
    };
    await expectInEyes(eyes, styled, ["7px", "rgb(0, 128, 128)", 1]);

    const user = userOf(page, turnBySensor(page));
    const isOpen = () => page.evaluate(() => panel.matches(":popover-open"));
    await page.evaluate(() => log.splice(0));
    await user.click("#opener");
    await expect.poll(isOpen).toBe(true);
    await user.click("#track");
    await expect.poll(isOpen).toBe(false);
    await user.face("#card");
    await page.mouse.down();
    await user.face("#bin");
    await page.mouse.up();
    await user.click("#menu");
    await page.keyboard.type("a b");
    await expect
      .poll(() => page.evaluate(() => [...log, field.value]))
      .toEqual(["opener", "true,true,track", "track", "card", "field", "a b"]);
    expect(warnings).toEqual([]);
  });
});

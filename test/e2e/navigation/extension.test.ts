import { describe, expect, test } from "vitest";
import { clickToolbar, extensionWorker } from "../../../cli/browser/launch.ts";
import { EXTENSION } from "../../support/browser.ts";
import { expectOnPage, hold, inOverlay, textIn } from "../../support/hud.ts";
import { stopBackground } from "../../support/stop-background.ts";
import { badgeOf, enterByToolbar, expectInEyes, eyesOf, leaveByToolbar, useBrowser } from "../../support/vr.ts";

/** It fills the page, so a tap anywhere clicks it. */
const FULL = 'style="position: fixed; inset: 0; width: 100%; display: block"';
const elsewhere = (url) => url.replace("127.0.0.1", "localhost");
const state = () => [document.title, document.readyState, document.querySelectorAll("cssvr-overlay").length];
const expectPage = (page, title, isOn) => expectOnPage(page, state).toEqual([title, "complete", Number(isOn)]);

function pagesOf(rig) {
  const cached = "<script>addEventListener('pageshow', (event) => (window.wasCached = event.persisted))</script>";
  return (title, body = "") =>
    rig.server.route(`/${title}.html`, `<!doctype html><title>${title}</title>${cached}${body}`);
}

async function tapWhenReady(page, title) {
  await expectPage(page, title, true);
  await expect.poll(() => badgeOf(page)).toBe("ON");
  await page.mouse.click(200, 200);
}

describe("with the toolbar click's access only", () => {
  const rig = useBrowser({ extension: EXTENSION });
  const route = pagesOf(rig);

  test("new tabs, window.open, a post to a new tab, a route and a reload all stay in this tab, in VR", async () => {
    route("app", `<button ${FULL} onclick="history.pushState(0, '', '?two'); document.title = 'routed'"></button>`);
    route("form", `<form method=post action=app.html target=_blank><button ${FULL}></button></form>`);
    route("opener", `<button ${FULL} onclick="setTimeout(() => window.open('form.html'))"></button>`);
    const page = await rig.open(
      route("link", `<a ${FULL} href=opener.html target=_blank rel=noreferrer onclick="event.stopPropagation()"></a>`),
    );
    await enterByToolbar(page);
    const tabs = rig.context.pages().length;
    await tapWhenReady(page, "link");
    await expectPage(page, "opener", true);
    expect(await page.evaluate(() => document.referrer)).toBe("");
    for (const title of ["opener", "form", "app"]) await tapWhenReady(page, title);
    await expectInEyes(await eyesOf(page), () => document.title, "routed");
    await page.reload();
    await expectPage(page, "app", true);
    expect(rig.server.requests).toContain("POST /app.html");
    expect([rig.context.pages().length, page.errors]).toEqual([tabs, []]);
  });

  test("the warning covers neither the page nor the hint, and its button works over a modal dialog", async () => {
    // The hint comes on the first entry only.
    await (await extensionWorker(rig.context)).evaluate(() => chrome.storage.local.clear());
    const dialog = `<dialog>Cookies?</dialog><script>document.querySelector("dialog").showModal()</script>`;
    const page = await rig.open(
      route("long", `<p style="height: 3000px"><a href="${elsewhere(route("away"))}">Away</a></p>${dialog}`),
    );
    await enterByToolbar(page);
    await expect.poll(() => textIn(page, ".vr__access-notice")).not.toBeNull();
    const [button, notice, ...others] = await inOverlay(page, (overlay) =>
      [".vr__access-notice b", ".vr__access-notice", ".vr__hint, .vr__frame"].flatMap((query) =>
        [...overlay.querySelectorAll(query)].map((shown) => shown.getBoundingClientRect().toJSON()),
      ),
    );
    const isCovered = ({ left, right, top, bottom }) =>
      left < notice.right && right > notice.left && top < notice.bottom && bottom > notice.top;
    expect(others.map(isCovered)).toEqual([false, false, false, false]);
    const [options] = await Promise.all([
      rig.context.waitForEvent("page"),
      page.mouse.click(button.x + 5, button.y + 5),
    ]);
    await options.waitForURL(/options\.html/);
  });

  test("the extension and a page's own library are never in VR together", async () => {
    const { page } = await rig.start("<h1>Library</h1>");
    await clickToolbar(page);
    await eyesOf(page, 0);
    expect([await page.evaluate(() => CSSVR.stats().layout), await badgeOf(page)]).toEqual([null, ""]);
    await enterByToolbar(page);
    await page.evaluate(() => CSSVR.start());
    await expect.poll(() => badgeOf(page)).toBe("");
    expect(await page.locator("cssvr-overlay").count()).toBe(1);
  });

  test("a link to another site is warned of, and ends VR for good", async () => {
    const home = route("home", `<a ${FULL} href="${elsewhere(route("away"))}"></a>`);
    const page = await rig.open(home);
    await enterByToolbar(page);
    await expect.poll(() => textIn(page, ".vr__access-notice")).toMatch(/other sites will end VR/);
    const button = await inOverlay(page, (overlay) =>
      overlay.querySelector(".vr__access-notice b").getBoundingClientRect().toJSON(),
    );
    const [options] = await Promise.all([
      rig.context.waitForEvent("page"),
      page.mouse.click(button.x + 5, button.y + 5),
    ]);
    await options.waitForURL(/options\.html/);
    await options.close();
    await page.bringToFront();
    await expect.poll(() => textIn(page, ".vr__note")).toMatch(/^VR ends at localhost/);
    await tapWhenReady(page, "home");
    await expectPage(page, "away", false);
    const worker = await extensionWorker(rig.context);
    const stays = () =>
      worker.evaluate(async () =>
        Object.keys(await chrome.storage.session.get()).filter((key) => key.startsWith("stay")),
      );
    await expect.poll(stays).toEqual([]);
    await expect.poll(() => badgeOf(page)).toBe("");
  });
});

describe("with host access", () => {
  const rig = useBrowser({
    hostAccess: true,
    ignoreDefaultArgs: ["--disable-extensions", "--disable-back-forward-cache"],
  });
  const route = pagesOf(rig);

  test("a page from the back/forward cache is live if VR is still on, and flat if it was left", async () => {
    const page = await rig.open(route("one", `<a ${FULL} href="${elsewhere(route("two"))}"></a>`));
    await enterByToolbar(page);
    await tapWhenReady(page, "one");
    await expectPage(page, "two", true);
    await page.evaluate(() => void setTimeout(() => history.back()));
    await expectOnPage(page, () => [document.title, wasCached]).toEqual(["one", true]);
    await tapWhenReady(page, "one");
    await expectPage(page, "two", true);
    await expect.poll(() => badgeOf(page)).toBe("ON");
    await page.keyboard.press("Escape");
    await expect.poll(() => badgeOf(page)).toBe("");
    await page.evaluate(() => void setTimeout(() => history.back()));
    await expectPage(page, "one", false);
    expect(await page.evaluate(() => wasCached)).toBe(true);
  });

  test("a cached page on which VR was left is in VR again if the page after it was", async () => {
    const page = await rig.open(route("left", `<a ${FULL} href="${route("entered")}"></a>`));
    await enterByToolbar(page);
    await leaveByToolbar(page);
    await page.mouse.click(200, 200);
    await expectPage(page, "entered", false);
    await enterByToolbar(page);
    await page.evaluate(() => void setTimeout(() => history.back()));
    await expectPage(page, "left", true);
    expect(await page.evaluate(() => wasCached)).toBe(true);
  });

  test("a site's rules start VR once a page, and draw models on the flat page", async () => {
    const worker = await extensionWorker(rig.context);
    const values = { [rig.server.origin]: { alwaysVr: true }, [elsewhere(rig.server.origin)]: { flatModels: true } };
    await worker.evaluate((sites) => chrome.storage.local.set({ sites }), { version: 1, values });
    const url = route("ruled", '<x-model src="/fixtures/models/balloon.glb"></x-model>');
    const page = await rig.open(route("always"));
    await expect.poll(() => badgeOf(page)).toBe("ON");
    await page.keyboard.press("Escape");
    await page.evaluate(() => history.pushState(0, "", "?route"));
    await hold(page, 500);
    await expectPage(page, "always", false);
    await page.goto(elsewhere(url));
    await expect.poll(() => page.locator("[data-vr-leaf]").count()).toBeGreaterThan(10);
    await expectPage(page, "ruled", false);
    await worker.evaluate(() => chrome.storage.local.clear());
  });

  test("VR follows a link to another site although the background was killed in between", async () => {
    const page = await rig.open(route("near", `<a ${FULL} href="${elsewhere(route("far"))}"></a>`));
    await enterByToolbar(page);
    await stopBackground(page);
    // Not by a click, which would wake the background first.
    await page.evaluate(() => void setTimeout(() => location.assign(document.links[0].href)));
    await expectPage(page, "far", true);
    await eyesOf(page);
  });
});

// The extension's panel on pages that run the engine themselves.
import { afterEach, expect, test } from "vitest";
import { clickToolbar, extensionWorker } from "../../../cli/browser/launch.ts";
import { enterFromPanel, openPanel, press, showView, viewText } from "../../support/panel.ts";
import { expectInEyes, eyesOf, LIBRARY_TAG, useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ hostAccess: true });
const BODY = `<meta name=cssvr content="no-such-option=1"><style id=own>h1:hover { color: red }</style>
  <h1>Library</h1><p>Text</p><poly-box id=crate size=80></poly-box>`;
const colors = () => ["h1", "p"].map((tag) => getComputedStyle(document.querySelector(tag)).color);
const editorOf = (panel) => panel.getByRole("textbox", { name: "Your cssvr sheet" });
const inStorage = async (work, items?) => (await extensionWorker(rig.context)).evaluate(work, items);
const bridgeLoads = () => rig.server.requests.filter((request) => request.includes("cssvr-inspector")).length;

afterEach(() => inStorage(() => chrome.storage.local.clear()));

test("all five views show a library's engine, whose bridge loads only for a panel", async () => {
  const { page, eyes } = await rig.start(BODY, { css: "p { color: rgb(4, 5, 6) }" });
  const leaves = () => eyes[0].locator("[data-vr-leaf]:not([data-vr-spare])").count();
  await expect.poll(leaves).toBeGreaterThan(0);
  expect(bridgeLoads()).toBe(0);

  const panel = await openPanel(page);
  await expect.poll(() => viewText(panel)).toMatch(new RegExp(`crate.*\\b${await leaves()}\\b`, "s"));
  const shown = { Strategies: "crate", "Frame costs": "Tracking", Problems: "bad-option", Styles: "<style#own>" };
  for (const [view, text] of Object.entries(shown)) {
    await showView(panel, view);
    await expect.poll(() => viewText(panel)).toContain(text);
  }
  await showView(panel, "Problems");
  await panel.getByText("Troubleshooting bad-option").click();
  expect(await viewText(panel)).toContain("Check it against the options (docs/api.md).");
  await showView(panel, "Styles");
  await editorOf(panel).fill("h1 { color: rgb(1, 2, 3) }");
  await expectInEyes(eyes, colors, ["rgb(1, 2, 3)", "rgb(4, 5, 6)"]);
  await press(panel, "Leave VR");
  await page.waitForFunction(() => CSSVR.stats().layout === null);
  await enterFromPanel(panel);
  await expectInEyes(await eyesOf(page), colors, ["rgb(1, 2, 3)", "rgb(4, 5, 6)"]);

  await page.reload();
  await expectInEyes(await eyesOf(page), colors, ["rgb(1, 2, 3)", "rgb(4, 5, 6)"]);
  expect(await inStorage(() => chrome.storage.local.get(null))).toEqual({});
  expect([...panel.errors, ...page.errors]).toEqual([]);
  await page.evaluate(() => localStorage.clear());
});

test("it follows whichever engine is in VR, and keeps the extension's sheet from the page", async () => {
  const secret = "h1 { --secret: 1 }";
  const stored = { [`site-sheet:${rig.server.origin}`]: { version: 1, css: secret, draft: secret, isOn: true } };
  await inStorage((items) => chrome.storage.local.set(items), stored);
  const page = await rig.open(`<!doctype html>${BODY}`);
  const panel = await openPanel(page, "Styles");
  await expect.poll(() => editorOf(panel).innerText()).toBe(secret);

  await page.addScriptTag({ type: "module", content: 'import CSSVR from "/dist/lib/index.js"; CSSVR.models()' });
  await panel.getByText("library", { exact: true }).waitFor();
  await editorOf(panel).pressSequentially("a {}");
  await expect.poll(() => page.evaluate(() => JSON.parse(localStorage.getItem("cssvr:sheet"))?.draft)).toBe("a {}");

  await clickToolbar(page);
  await expect.poll(() => editorOf(panel).innerText()).toBe(secret);
  await press(panel, "Leave VR");
  await expect.poll(() => editorOf(panel).innerText()).toBe("a {}");
  expect(await inStorage((keys) => chrome.storage.local.get(keys), Object.keys(stored))).toEqual(stored);
});

test("a page that poses as a library is checked, and cannot send requests", async () => {
  const page = await rig.open(`<!doctype html><script>
    addEventListener("cssvr:inspect", (call) => {
      call.preventDefault();
      if (!call.detail) return;
      const line = "cssvr:inspect:" + call.detail;
      const say = (message) => dispatchEvent(new CustomEvent(line + ":reply", { detail: JSON.stringify(message) }));
      addEventListener(line + ":request", ({ detail }) => {
        if (!detail) return;
        const sheet = { css: "a {}", draft: "a {}", isOn: true };
        if (window.sendsRequests) say({ id: 1, name: "saveSiteSheet", payload: { site: location.origin, sheet } });
        else say({ id: JSON.parse(detail).id, error: null, value: { page: "<img src=/leak>" } });
      });
      setTimeout(() => say(window.greeting ?? "extension"));
    });
  </script>`);
  const panel = await openPanel(page);
  await expect.poll(() => viewText(panel)).toContain("could not load its part");
  await page.evaluate(() => (window.greeting = "library"));
  await expect.poll(() => panel.getByRole("alert").innerText()).toContain("snapshot.page is not a number.");
  await page.evaluate(() => (window.sendsRequests = true));
  await expect.poll(() => panel.getByRole("alert").innerText()).toContain("reply.error is not text.");
  expect(await inStorage(() => chrome.storage.local.get(null))).toEqual({});
  expect(panel.errors).toEqual([]);
});

test("a library without its other files says so", async () => {
  const library = await (await fetch(`${rig.server.origin}/dist/lib/cssvr.js`)).text();
  const page = await rig.open(LIBRARY_TAG.replace("/dist/lib/cssvr.js", rig.server.route("/alone/cssvr.js", library)));
  const panel = await openPanel(page);
  await expect.poll(() => viewText(panel)).toContain("cssvr-inspector.js");
  expect(await page.evaluate(() => CSSVR.problems().map(({ code }) => code))).toEqual(["inspector-unavailable"]);
});

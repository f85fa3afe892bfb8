import { readFile } from "node:fs/promises";
import { afterEach, expect, test } from "vitest";
import { extensionWorker } from "../../../cli/browser/launch.ts";
import { enterFromPanel, openPanel, press, showView, viewText } from "../../support/panel.ts";
import { enterByToolbar, expectInEyes, eyesOf, useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ hostAccess: true });
const ARTICLE = "/fixtures/gallery/article.html";
const headingColor = () => getComputedStyle(document.querySelector("h1")).color;
const editorOf = (panel) => panel.getByRole("textbox", { name: "Your cssvr sheet" });
const statusOf = (panel) => panel.locator(".editor-status").innerText();
const stored = async () => (await extensionWorker(rig.context)).evaluate(() => chrome.storage.local.get(null));

afterEach(async () => (await extensionWorker(rig.context)).evaluate(() => chrome.storage.local.clear()));

test("the sheet applies as typed, keeps its last good version, and is saved for this site alone", async () => {
  const page = await rig.open(ARTICLE);
  const panel = await openPanel(page, "Styles");
  await enterFromPanel(panel);
  const eyes = await eyesOf(page);
  const good = "@media cssvr {\n  h1 { color: rgb(1, 2, 3); }\n}";
  await editorOf(panel).fill(good);
  await expectInEyes(eyes, headingColor, "rgb(1, 2, 3)");
  expect(await page.evaluate(headingColor)).toBe("rgb(255, 255, 255)");
  await expect.poll(() => panel.locator("summary").last().innerText()).toMatch(/Your sheet\s+1 cssvr/);

  const broken = "h1 { color: rgb(9, 9, 9); }\n\np { color: red;";
  await editorOf(panel).fill(broken);
  await expect.poll(() => statusOf(panel)).toMatch(/Line 3: Unclosed block\s+The last good version stays on/);
  await panel.locator(".cm-lint-marker-error").waitFor();
  const key = `site-sheet:${rig.server.origin}`;
  await expect.poll(async () => (await stored())[key]).toEqual({ version: 1, css: good, draft: broken, isOn: true });
  await expectInEyes(eyes, headingColor, "rgb(1, 2, 3)");

  await panel.getByRole("checkbox", { name: "Your sheet" }).uncheck();
  await expectInEyes(eyes, headingColor, "rgb(255, 255, 255)");
  await panel.getByRole("checkbox", { name: "Your sheet" }).check();
  await expectInEyes(eyes, headingColor, "rgb(1, 2, 3)");
  const [download] = await Promise.all([panel.waitForEvent("download"), press(panel, "Export as .css")]);
  expect(download.suggestedFilename()).toBe(`127.0.0.1-${rig.server.port}.cssvr.css`);
  expect(await readFile(await download.path(), "utf8")).toBe(broken);
  await Promise.all([panel.close(), page.close()]);

  const again = await rig.open(ARTICLE);
  await expectInEyes(await enterByToolbar(again), headingColor, "rgb(1, 2, 3)");
  expect(await editorOf(await openPanel(again, "Styles")).innerText()).toContain("p { color: red;");
  const elsewhere = await rig.open(`http://localhost:${rig.server.port}${ARTICLE}`);
  await expectInEyes(await enterByToolbar(elsewhere), headingColor, "rgb(255, 255, 255)");
});

test("a sheet from a later release is set aside, not overwritten", async () => {
  const site = rig.server.origin;
  const later = { version: 2, sheets: ["h1 {}"] };
  await (await extensionWorker(rig.context)).evaluate((items) => chrome.storage.local.set(items), {
    [`site-sheet:${site}`]: later,
  });
  const panel = await openPanel(await rig.open(ARTICLE), "Styles");
  await editorOf(panel).fill("a {}");
  await expect
    .poll(stored)
    .toMatchObject({ [`site-sheet-unreadable:${site}`]: later, [`site-sheet:${site}`]: { css: "a {}" } });
});

test("the starters lift a heading, darken the page and choose the scene layout", async () => {
  const page = await rig.open(ARTICLE);
  const panel = await openPanel(page, "Styles");
  await enterFromPanel(panel);
  const add = async (title) => {
    await panel.getByLabel("Add a starter").selectOption(title);
    await expect.poll(() => statusOf(panel)).toBe("Saved and applied.");
  };
  await add("Lift headings and images");
  const eyes = await eyesOf(page);
  const leftOf = (eye) => eye.evaluate(() => document.querySelector("h1").getBoundingClientRect().left);
  const disparity = async () => (await leftOf(eyes[0])) - (await leftOf(eyes[1]));
  await expect.poll(disparity).toBeGreaterThan(1);
  const lifted = () => panel.getByLabel("Lifted").innerText();
  await expect.poll(lifted).toMatch(/h1 .*\s+--cssvr-depth\s+0\.1\d°/);
  await panel.getByRole("radio", { name: "0", exact: true }).click();
  await expect.poll(lifted).toContain("Nothing in view stands out");
  await expect.poll(disparity).toBe(0);
  await add("Night reading");
  await expectInEyes(eyes, () => getComputedStyle(document.body).backgroundColor, "rgb(18, 21, 28)");
  await add("Reading room");
  await expect.poll(() => panel.locator(".rate").textContent()).toMatch(/^scene/);
  await expectInEyes(
    await eyesOf(page),
    () => new DOMMatrix(getComputedStyle(document.querySelector(".vr__camera article")).transform).m43,
    -620,
  );
});

test("each sheet lists its rules as the eyes have them, and one that cannot be read says why", async () => {
  const elsewhere = `http://localhost:${rig.server.port}`;
  rig.server.route("/fetched.css", "p { color: blue } li:hover { color: green }");
  rig.server.route("/imported.css", "em:hover { color: teal }");
  rig.server.route("/moved.css", (_, response) => response.writeHead(302, { location: "/fetched.css" }).end());
  const page = await rig.open(`<!doctype html><meta name=cssvr content="layout=panel">
    <style id=own>@import "/imported.css"; a:not(:hover) { color: red } b { color: red } @media cssvr { h1 { opacity: 0.5 } }</style>
    <link rel=stylesheet href="${elsewhere}/fetched.css"><link rel=stylesheet href="${elsewhere}/moved.css"><h1>Styles</h1>`);
  const panel = await openPanel(page, "Styles");
  await enterFromPanel(panel);
  await expect
    .poll(async () => (await panel.locator("summary").allInnerTexts()).map((text) => text.replace(/\s+/g, " ")))
    .toEqual(["<style#own> 2 hover 1 cssvr 4 rules", "fetched.css 1 hover 2 rules", "moved.css not read"]);
  for (const summary of await panel.locator("summary").all()) await summary.click();
  await expect.poll(() => viewText(panel)).toContain("It redirects");

  const squash = (css) => css.replace(/\s+/g, "");
  const side = async (name) => (await panel.locator(`.${name} > :last-child`).allInnerTexts()).map(squash);
  expect(await side("before")).toEqual([
    "em:hover{color:teal;}",
    "a:not(:hover){color:red;}",
    "@mediacssvr{h1{opacity:0.5;}}",
    "li:hover{color:green;}",
  ]);
  const [left] = await eyesOf(page);
  const inEye = () =>
    left.evaluate(() =>
      [...document.adoptedStyleSheets, ...document.querySelectorAll("style")]
        .map((sheet) => sheet.textContent ?? [...sheet.cssRules].map((rule) => rule.cssText).join(""))
        .join(""),
    );
  for (const rule of await side("after")) await expect.poll(() => inEye().then(squash)).toContain(rule);

  await showView(panel, "Problems");
  await expect.poll(() => viewText(panel)).toMatch(/sheet-unreadable\s+\S+moved.css/);
});

// A phone and a desktop panel, joined by `cssvr serve`. The browser has no extension.
import { readFileSync } from "node:fs";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { commandRig } from "../../support/command.ts";
import { enterFromPanel, press, showView, viewText, WIDE } from "../../support/panel.ts";
import { openPhone, PIXEL, sensorOf } from "../../support/phone.ts";
import { startRelay } from "../../support/relay.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { expectInEyes, eyesOf, useBrowser } from "../../support/vr.ts";

const rig = useBrowser();
const cssvr = commandRig();
const HEAD = `<!doctype html><meta name=viewport content="width=device-width">
  <meta http-equiv=content-security-policy content="connect-src 'none'"><meta name=cssvr content="dwell=off; oops=1">`;
const files = scratchFolder({
  "site/index.html": `${HEAD}<h1>Phone</h1><poly-sphere id=ball radius=60></poly-sphere><a href=next.html>Next</a>`,
  "site/next.html": `${HEAD}<h1>Next</h1>`,
  "my.css": "h1 { color: rgb(0, 0, 1) }",
});
const SMALL = { ...PIXEL, ratio: 1 };
const headingColor = () => getComputedStyle(document.querySelector("h1")).color;
const rule = (blue: number) => `h1 { color: rgb(0, 0, ${blue}) }`;
const inFile = () => readFileSync(files.path("my.css"), "utf8");

afterAll(async () => {
  await cssvr.close();
  files.remove();
});

async function relayTo(url: string) {
  const relay = await startRelay(Number(new URL(url).port));
  onTestFinished(relay.close);
  return relay;
}

test("the panel shows a phone, drives it, edits its sheet, and comes back after drops with nothing lost", async () => {
  const served = await cssvr.serve(files.path("site"), "--css", files.path("my.css"));
  const panel = await rig.open(/Panel +(\S+)/.exec(served.output())[1]);
  const [wifi, desk] = await Promise.all([relayTo(served.local), relayTo(panel.url())]);
  await panel.setViewportSize({ ...WIDE, height: 600 });
  await panel.goto(desk.origin);
  await expect.poll(() => viewText(panel)).toContain("Open the site on a phone");
  const connection = () => panel.getByRole("status", { name: "Connection" }).innerText();
  const editor = panel.getByRole("textbox", { name: "Your cssvr sheet" });

  const phone = await openPhone(rig.context, SMALL);
  onTestFinished(() => phone.close());
  await phone.goto(wifi.origin);
  await enterFromPanel(panel);
  let eyes = await eyesOf(phone);
  expect(await panel.getByLabel("Device").innerText()).toMatch(/^Chrome on Android \(\w+\) · \/$/);

  const inDom = () => eyes[0].locator("[data-vr-leaf]:not([data-vr-spare])").count();
  const inPanel = async () =>
    Number(/(\d+)\D*$/.exec(await panel.getByRole("treeitem", { name: /ball/ }).innerText())[1]);
  await expect.poll(async () => (await inDom()) > 10 && (await inDom()) === (await inPanel())).toBe(true);
  const shown = { Strategies: "ball", Problems: "bad-option", "Frame costs": "Tracking" };
  for (const [view, text] of Object.entries(shown)) {
    await showView(panel, view);
    await expect.poll(() => viewText(panel)).toContain(text);
  }
  await press(panel, /^Record$/);
  await press(panel, /^Stop · [1-9]/);
  expect(await panel.getByLabel("Show", { exact: true }).innerText()).toContain("Recording 1");

  const head = () => panel.getByLabel("Head simulator").innerText();
  const sense = await sensorOf(phone);
  await sense(90, 0, -90);
  await expect.poll(head).toContain("steering");
  await sense(70, 0, -90);
  await expect.poll(head).toMatch(/Yaw\s+20°/);
  await press(panel, "Recentre");
  await expect.poll(head).toMatch(/Yaw\s+-?0°/);

  const lensCenter = () =>
    eyes[0].evaluate(() => frameElement.closest(".vr__eye").querySelector(".vr__cursor").getBoundingClientRect().x);
  await panel.getByRole("button", { name: "Viewer", exact: true }).click();
  const before = await lensCenter();
  await panel.getByRole("combobox", { name: "Viewer" }).selectOption("cardboard-2014");
  await panel.getByRole("button", { name: "Closer" }).dblclick();
  const settings = () => phone.evaluate(() => JSON.parse(localStorage.getItem("cssvr:settings"))?.values);
  await expect.poll(settings).toMatchObject({ viewer: "cardboard-2014", lensNudge: -1 });
  await expect.poll(lensCenter).toBeGreaterThan(before + 3);

  await showView(panel, "Styles");
  await editor.fill(rule(2));
  await expectInEyes(eyes, headingColor, "rgb(0, 0, 2)");
  await expect.poll(inFile).toBe(rule(2));
  files.write("my.css", rule(3));
  await expect.poll(() => editor.innerText()).toBe(rule(3));

  for (const [link, blue, waitingFor] of [
    [wifi, 4, "the device"],
    [desk, 5, "cssvr serve"],
  ]) {
    link.setUp(false);
    await expect.poll(connection).toBe(`Waiting for ${waitingFor}…`);
    await editor.fill(rule(blue));
    link.setUp(true);
    await expect.poll(connection).toBe("Connected");
    await expectInEyes(eyes, headingColor, `rgb(0, 0, ${blue})`);
    expect(inFile()).toBe(rule(blue));
  }

  await phone.evaluate(() => document.querySelector("a").click());
  await expect.poll(() => panel.getByLabel("Device").innerText()).toContain("/next.html");
  eyes = await eyesOf(phone);
  await expectInEyes(eyes, headingColor, "rgb(0, 0, 5)");
  await expect.poll(connection).toBe("Connected");
  await press(panel, "Leave VR");
  await eyesOf(phone, 0);
  expect(panel.errors).toEqual([]);
}, 180_000);

test("a page cannot reach the panel, and loads no bridge until chosen; its own library is followed too", async () => {
  const served = await cssvr.serve(files.path("site"));
  files.write("site/open.html", "<!doctype html><h1>No policy</h1>");
  const page = await rig.open(`${served.local}open.html`);
  const hasBridge = () =>
    page.evaluate(() => performance.getEntries().some(({ name }) => name.includes("cssvr-inspector")));
  const panelUrl = (await fetch(`${served.local}__cssvr/panel`)).url;
  const reached = await page.evaluate(async (url) => {
    const socket = new WebSocket(`${url.replace("http", "ws")}hub`);
    const frame = Object.assign(document.createElement("iframe"), { src: "/__cssvr/panel" });
    return Promise.all([
      new Promise((resolve) => (socket.onopen = socket.onerror = ({ type }) => resolve(type))),
      fetch("/__cssvr/panel").then(
        () => "read",
        () => "refused",
      ),
      new Promise((resolve) => (document.body.appendChild(frame).onload = () => resolve(frame.contentDocument))),
    ]);
  }, panelUrl);
  expect(reached).toEqual(["error", "refused", null]);
  expect(page.frames()[1].url()).not.toBe(panelUrl);
  expect(await hasBridge()).toBe(false);

  const panel = await rig.open(panelUrl);
  await expect.poll(hasBridge).toBe(true);
  const phone = await openPhone(rig.context, SMALL);
  onTestFinished(() => phone.close());
  await phone.goto(served.local);
  await expect.poll(() => viewText(panel)).toContain("ball");
  await panel.getByLabel("Device").selectOption({ index: 0 });
  await expect.poll(() => viewText(panel)).toContain("This page has no models");

  // A page that bundles the library has an engine beside the command's.
  await page.addScriptTag({ type: "module", content: 'import { start } from "/__cssvr/lib/index.js"; start()' });
  await panel.getByRole("button", { name: "Leave VR" }).waitFor();
  await showView(panel, "Styles");
  await panel.getByRole("textbox", { name: "Your cssvr sheet" }).fill(rule(9));
  await expectInEyes(await eyesOf(page, 1), headingColor, "rgb(0, 0, 9)");
});

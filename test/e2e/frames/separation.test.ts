// A mirrored frame stays as separate from the top page as the browser keeps it.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { extensionWorker } from "../../../cli/browser/launch.ts";
import {
  expectInCopies,
  expectMirrored,
  farPage,
  frameTag,
  frameUserOf,
  liveFrame,
  SETTLE_MS,
  turnByRealSensor,
} from "../../support/frames.ts";
import { cellsOf, hold, inOverlay, textIn, turnBySensor } from "../../support/hud.ts";
import { ROOT } from "../../support/server.ts";
import { enterByToolbar, leaveByToolbar, storeSettings, useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ hostAccess: true });
const BUTTON = `<button style="position: fixed; inset: 0; width: 100%; height: 100%">Secret words</button><script>
  heard = [];
  for (const type of ["click", "mouseover"]) addEventListener(type, () => heard.push(type));
</script>`;

async function enter(body: (url: string) => string, settings = {}, content = BUTTON, headers?: Record<string, string>) {
  await storeSettings(rig.context, { dwell: false, hint: false, ...settings });
  const url = farPage(rig.server, content, headers);
  const page = await rig.open(`<!doctype html>${body(url)}`);
  const eyes = await enterByToolbar(page);
  await expectMirrored(page);
  const live = await liveFrame(page, url);
  const clicks = () => live.evaluate(() => heard.filter((type) => type === "click").length);
  return { page, eyes, live, clicks };
}

test("the top page can neither read a frame, nor press it with orientation events, nor find the extension", async () => {
  const listener = `<script>
    heard = [];
    addEventListener("message", ({ data }) => heard.push(data), true);
    ondeviceorientation = ({ alpha, beta, gamma }) => (reading = { alpha, beta, gamma });
  </script>`;
  // The swaying view overshoots when frames are slow, and must stay on the frame.
  const body = (url) => `${listener}<style>#frame { width: 100%; height: 90vh }</style>${frameTag(url)}`;
  const { page, eyes, live, clicks } = await enter(body, { dwell: true, dwellTime: 100 });
  await expectInCopies(page, (copy) => copy.body.innerText).toEqual(["Secret words", "Secret words"]);
  expect(await page.evaluate(() => [heard, find("Secret", true, false, true, false, true), length])).toEqual([
    [],
    false,
    1,
  ]);
  // Nor could it if it got into the eyes.
  for (const eye of eyes) {
    const inStandIn = () => {
      const { documentElement } = document.querySelector("iframe").contentDocument;
      return [/Secret/.test(documentElement.outerHTML), documentElement.querySelector("iframe").contentDocument];
    };
    expect(await eye.evaluate(inStandIn)).toEqual([false, null]);
  }
  expect(await inOverlay(page, (overlay) => overlay.textContent)).not.toMatch(/Secret/);

  const user = frameUserOf(page, turnBySensor(page));
  await user.turn({ yaw: 0, pitch: -30 });
  await live.evaluate(() => heard.splice(0));
  await user.face("#frame");
  await page.evaluate(() => {
    for (const type of ["pointerdown", "pointerup", "click"]) dispatchEvent(new PointerEvent(type));
    for (const type of ["keydown", "keyup"]) dispatchEvent(new KeyboardEvent(type, { key: "Enter" }));
  });
  await hold(page, 2000);
  expect(await live.evaluate(() => heard)).toEqual([]);

  // It keeps the view moving, so that the user cannot know what a real press will land on.
  await page.evaluate(() => {
    const { beta } = reading;
    const sway = (count) => {
      dispatchEvent(new DeviceOrientationEvent("deviceorientation", { ...reading, beta: beta + 5 * Math.sin(count) }));
      if (!window.isDone) requestAnimationFrame(() => sway(count + 0.4));
    };
    sway(0);
  });
  await hold(page, SETTLE_MS);
  // A tap would become a drag whenever the view turned between its down and its up.
  await page.keyboard.press("Enter");
  await expect.poll(() => textIn(page, ".vr__note")).toMatch(/Hold still/);
  expect(await clicks()).toBe(0);
  await page.evaluate(() => (isDone = true));
  await user.clickIn(live, "button");
  await expect.poll(clicks).toBe(1);

  await leaveByToolbar(page);
  const address = new URL("/extension/frame-copy/frame-copy.html", (await extensionWorker(rig.context)).url()).href;
  expect(await page.evaluate((url) => fetch(url).then(Boolean, () => false), address)).toBe(false);
});

const OVER = "position: fixed; inset: 0; background: linen";
const DISGUISES = {
  faded: "#holder { opacity: 0.05 }",
  "faded in one eye": "[data-vr-eye=right] #holder { filter: brightness(0) }",
  cropped: "#holder { clip-path: inset(100px 170px) }",
  "under a decoy": `#decoy { ${OVER}; pointer-events: none }`,
  "under a pseudo-element": `#holder::after { content: ""; ${OVER}; pointer-events: none }`,
  "under a shadow":
    "#decoy { position: fixed; top: 0; left: 0; width: 1px; height: 1px; box-shadow: 0 0 0 2000px linen }",
};

test("a frame takes no press while it is disguised or moving, nor a dwell for having come under the cursor", async () => {
  const { page, clicks } = await enter(
    (url) => `<style id=trick></style><div id=holder style="width: 400px">${frameTag(url)}</div><div id=decoy></div>
      <div style="position: fixed; inset: 0; pointer-events: none"></div>`,
  );
  const user = frameUserOf(page, await turnByRealSensor(page));
  const play = (css) => page.evaluate((text) => (trick.textContent = text), css);
  for (const [name, css] of Object.entries(DISGUISES)) {
    await play(css);
    await user.click("#frame");
    await expect.poll(() => textIn(page, "[data-name=Message]"), { message: name }).toMatch(/covered, faded/);
    await user.press("Close");
  }

  await play("");
  await user.face("#frame");
  await play("@keyframes slide { to { translate: 150px } } #holder { animation: slide 1s linear infinite alternate }");
  await user.tapSteadily();
  await expect.poll(() => textIn(page, ".vr__note")).toMatch(/Hold still/);

  await play("#holder { margin-top: 330px }");
  await storeSettings(rig.context, { dwell: true, dwellTime: 100, hint: false });
  // The head turns to where the frame will be, which arms the dwell.
  await user.face("#frame", [-80, -330]);
  await hold(page, SETTLE_MS);
  await play("");
  await hold(page, 2000);
  expect([await clicks(), await cellsOf(page)]).toEqual([0, []]);
  await user.face("#frame");
  await expect.poll(clicks).toBe(1);
});

test("a frame inside a mirrored one takes no press while that one covers it", async () => {
  const inner = rig.server.page(BUTTON);
  const content = `<body style="margin: 0">${frameTag(inner)}<div style="${OVER}; pointer-events: none"></div>`;
  const { page, live } = await enter(frameTag, {}, content);
  await expectInCopies(page, (copy) => copy.querySelector("iframe").contentDocument.body?.innerText).toContain(
    "Secret words",
  );
  await frameUserOf(page, await turnByRealSensor(page)).clickIn(live, "iframe");
  await expect.poll(() => textIn(page, "[data-name=Message]")).toMatch(/covered, faded/);
  expect(await (await liveFrame(page, inner)).evaluate(() => heard)).not.toContain("click");
});

test("the copies make no request, and get only what the frame has loaded and may read, with no more cookies", async () => {
  const { server, context } = rig;
  const picture = readFileSync(`${ROOT}/extension/icons/48.png`);
  const requests = [];
  const serve = (name, headers = {}, body = picture) =>
    server.route(`/asked/${name}`, ({ headers: { cookie = "", origin = "" } }, response) => {
      requests.push({ name, cookie, origin });
      response.writeHead(200, { "content-type": "image/png", "cache-control": "no-store", ...headers }).end(body);
    });
  const own = (name) => serve(name).replace("127.0.0.1", "localhost");
  // The browser sends these to a frame's site only from that site's own tab, or for an extension with host access.
  await context.addCookies(
    ["localhost", "127.0.0.1"].map((domain) => ({ name: "strict", value: "1", domain, path: "/", sameSite: "Strict" })),
  );
  const shared = serve("shared", { "access-control-allow-origin": "*" });
  const fontFile = `${ROOT}/node_modules/reveal.js/css/theme/fonts/league-gothic/league-gothic.woff`;
  const font = serve("font", { "access-control-allow-origin": "*" }, readFileSync(fontFile));
  const css = `@font-face { font-family: Used; src: url(${font}) } @font-face { font-family: Unused; src: url(unused) }
    p { top: 3px; font-family: Used }`;
  const sheet = serve("sheet", { "content-type": "text/css" }, Buffer.from(css));
  const [closed, blocked] = [serve("closed"), serve("blocked", { "access-control-allow-origin": "*" })];
  const { page } = await enter(
    frameTag,
    {},
    `<link rel=stylesheet href=${sheet}><style>.unused { background: url(${own("unused")}) }</style>
    <img src=${own("own")}><img src=${shared}><img src=${closed}><img src=${blocked}>
    <p style="background: url(${own("background")})">a<p style="background: url(${blocked})">b`,
    { "content-security-policy": `img-src 'self' ${shared} ${closed}` },
  );
  const seen = (copy) => [
    ...[...copy.images].map(({ src, naturalWidth }) => `${src.split(":")[0]} ${naturalWidth}`),
    ...[...copy.querySelectorAll("p")].map(({ style }) => style.backgroundImage.slice(5, 9)),
    getComputedStyle(copy.querySelector("p")).top,
    ...[...copy.fonts].map(({ status }) => status),
  ];
  const expected = ["blob 48", "blob 48", "data 48", " 0", "blob", "data", "3px", "loaded", "unloaded"];
  await expectInCopies(page, seen).toEqual([expected, expected]);
  const load = `(copy) => Object.assign(copy.createElement("img"), { src: "${own("probe")}" }).decode().catch(() => "refused")`;
  await expectInCopies(page, load).toEqual(["refused", "refused"]);

  expect(new Set(requests.map(({ name }) => name))).toEqual(
    new Set(["sheet", "font", "own", "shared", "closed", "background"]),
  );
  expect(requests.filter(({ cookie, origin }) => cookie || origin.includes("extension"))).toEqual([]);
  expect(requests.filter(({ name }) => name === "own")).toHaveLength(1);
});

test("the copies get nothing that the frame's policy has blocked, however long the refusal took", async () => {
  const asked = [];
  const serve = (name) =>
    rig.server.route(`/policy/${name}`, (_, response) => {
      asked.push(name);
      response.writeHead(200, { "access-control-allow-origin": "*" });
      response.end(readFileSync(`${ROOT}/extension/icons/48.png`));
    });
  const urls = [...Array.from({ length: 90 }, (_, at) => serve(`blocked-${at}`)), serve("allowed")];
  const content = urls.map((url) => `<img src=${url}><b style="background: url(${url})">a </b>`).join("");
  const { page } = await enter(frameTag, {}, content, { "content-security-policy": `img-src ${urls.at(-1)}` });
  const shown = (copy) => [...copy.querySelectorAll("b")].map(({ style }) => style.backgroundImage.includes("blob:"));
  const expected = urls.map((url) => url === urls.at(-1));
  await expectInCopies(page, shown).toEqual([expected, expected]);
  expect(new Set(asked)).toEqual(new Set(["allowed"]));
});

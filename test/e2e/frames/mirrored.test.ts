// Frames from other origins, with host access.
import { expect, test } from "vitest";
import {
  EMBEDDER,
  expectInCopies,
  expectMirrored,
  farPage,
  frameTag,
  frameUserOf,
  liveFrame,
  turnByRealSensor,
} from "../../support/frames.ts";
import { cellsOf, inOverlay, textIn } from "../../support/hud.ts";
import { inContentWorld } from "../../support/panel.ts";
import { enterByToolbar, expectInEyes, eyesOf, storeSettings, useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ hostAccess: true });
const twice = (value) => [value, value];

async function enter(target: string, settings = {}, headers?: Record<string, string>) {
  await storeSettings(rig.context, { dwell: false, hint: false, ...settings });
  const page = await rig.open(target, headers);
  const eyes = await enterByToolbar(page);
  return { page, eyes, user: frameUserOf(page, await turnByRealSensor(page)) };
}

test("a head and a button answer the consent wall", async () => {
  const from = `http://localhost:${rig.server.port}/fixtures/faults`;
  const { page, eyes, user } = await enter(`/fixtures/faults/consent-wall.html?from=${from}`);
  await expectMirrored(page, "#question");
  await expectInCopies(page, (copy) => copy.body.innerText).toEqual(twice("Accept"));
  await user.clickIn(await liveFrame(page, `${from}/consent-question.html`), "button", "#question");
  await expectInEyes(eyes, () => document.body.innerText, "The article");
  await expectInCopies(page, () => 1).toEqual([]);
  expect(page.errors).toEqual([]);
});

test("a form takes hover, the gaze keyboard and a choice, under policies that allow no other frame", async () => {
  const url = farPage(
    rig.server,
    `<style>* { font-size: 24px } label:hover { color: rgb(1, 2, 3) }</style><script>ownOpen = open</script>
    <form onsubmit="sent = [word.value, size.value]; return false">
      <label onmouseenter="isHovered = true">Secret label <input id=word size=8 value=a></label>
      <select id=size><option>Small<option>Large</select><input type=file><button hidden></button></form>`,
    EMBEDDER,
  );
  const policy = { "content-security-policy": `default-src 'none'; frame-src ${url}`, ...EMBEDDER };
  const { page, user } = await enter(`<!doctype html>${frameTag(url, "frameborder=0")}`, {}, policy);
  const live = await liveFrame(page, url);
  await expectMirrored(page);

  await user.clickIn(live, "#size");
  const rows = (copy) =>
    [...(copy.querySelector(":popover-open")?.shadowRoot.children ?? [])].map((row) => row.innerText);
  await expectInCopies(page, rows).toEqual(twice(["Small", "Large"]));
  await user.face("#frame", [0, 20]);
  await user.tapSteadily();
  await expectInCopies(page, (copy) => copy.querySelector("select").value).toEqual(twice("Large"));

  await user.clickIn(live, "#word");
  const label = (copy) => getComputedStyle(copy.querySelector("label")).color;
  await expectInCopies(page, label).toEqual(twice("rgb(1, 2, 3)"));
  await user.press("q", "z", "x", "Backspace");
  await expectInCopies(page, (copy) => copy.querySelector("input").value).toEqual(twice("aqz"));
  expect(await textIn(page, "[data-name=Text]")).not.toMatch(/qz|Secret/);
  await user.press("Enter");
  await expect.poll(() => live.evaluate(() => [window.sent, isHovered])).toEqual([["aqz", "Large"], true]);
  await expect.poll(() => cellsOf(page)).toEqual([]);

  await user.clickIn(live, "[type=file]");
  await expect.poll(() => textIn(page, "[data-name=Message]")).toMatch(/chooser.*Step out/);
  // Focus is in the frame now, and with it the real keys.
  await page.keyboard.press("Escape");
  await eyesOf(page, 0);
  await expect.poll(() => live.evaluate(() => open === ownOpen)).toBe(true);
});

test("a frame scrolls by the wheel and at its edge, follows its own scrolling, and takes a dwell", async () => {
  const url = farPage(
    rig.server,
    `<body style="margin: 0; height: 3000px"><button onclick="pressed = true" style="position: fixed; inset: 80px 20px auto; height: 70px; width: 90px">Go</button>`,
  );
  const { page, user } = await enter(`<!doctype html><div style="height: 100px"></div>${frameTag(url)}`, {
    dwell: true,
    dwellTime: 300,
  });
  const live = await liveFrame(page, url);
  await expectMirrored(page);
  await live.evaluate(() => scrollTo(0, 100));
  await expectInCopies(page, (copy) => copy.scrollingElement.scrollTop).toEqual(twice(100));

  await user.face("#frame");
  await expectInCopies(page, (copy) => copy.body.className).toEqual(twice("vr__selected"));
  await page.mouse.move(200, 200);
  const top = () => live.evaluate(() => scrollY);
  await expect.poll(() => page.mouse.wheel(0, 100).then(top), { interval: 200 }).toBeGreaterThan(100);
  await user.face("#frame", [0, 112]);
  await expect.poll(top).toBeGreaterThan((await top()) + 150);

  await user.face("#frame");
  await expect.poll(() => inOverlay(page, (overlay) => overlay.querySelectorAll(".vr__cursor-arrow").length)).toBe(0);
  await user.faceIn(live, "button");
  await expect.poll(() => live.evaluate(() => window.pressed)).toBe(true);
  await expectInCopies(page, (copy) => Math.round(copy.scrollingElement.scrollTop)).toEqual(twice(await top()));
});

test("late, nested, changing, navigating and removed frames are followed, and far ones are left alone", async () => {
  const far = farPage(rig.server, "<p>Far");
  const { page, user } = await enter(
    `<!doctype html><div id=place style="height: 4000px"></div><iframe sandbox src=${far}></iframe>`,
  );
  const chunks = () => inContentWorld(page, "Object.keys(globalThis.cssvrChunks ?? {})");
  expect(await chunks()).toEqual([]);

  const inner = rig.server.page(
    `<!doctype html><button style="position: fixed; inset: 0; width: 100%" onclick="this.append('!')">Inner</button>`,
  );
  const url = farPage(
    rig.server,
    `<body style="margin: 0"><iframe sandbox=allow-scripts src=${inner} style="width: 100%; height: 160px; border: 0"></iframe>
    <ul><li id=a>a<li id=b>b</ul><dialog>Modal</dialog><div id=host></div><canvas width=20 height=20></canvas>`,
  );
  await page.evaluate((tag) => (place.innerHTML = tag), frameTag(url));
  const innerText = (copy) => copy.querySelector("iframe").contentDocument.body?.innerText;
  await expectInCopies(page, innerText).toEqual(twice("Inner"));
  expect(await chunks()).toEqual(["frames"]);
  const live = await liveFrame(page, url);
  await user.clickIn(live, "iframe");
  await expectInCopies(page, innerText).toEqual(twice("Inner!"));

  await live.evaluate(() => {
    a.before(b, "c");
    a.firstChild.data = "A";
    host.attachShadow({ mode: "closed" }).innerHTML = "<style>b { top: 3px }</style><b>Shadow</b>";
    host.animate({ left: ["5px", "7px"] }, { duration: 1, fill: "forwards" });
    document.querySelector("dialog").showModal();
    Object.assign(document.querySelector("canvas").getContext("2d"), { fillStyle: "#f00" }).fillRect(0, 0, 4, 4);
  });
  await expectInCopies(page, (copy) => [
    copy.querySelector("ul").textContent,
    getComputedStyle(copy.querySelector("#host").shadowRoot.querySelector("b")).top,
    getComputedStyle(copy.querySelector("#host")).left,
    copy.querySelector(":modal").textContent,
    [...copy.querySelector("canvas").getContext("2d").getImageData(0, 0, 1, 1).data],
  ]).toEqual(twice(["bcA", "3px", "7px", "Modal", [255, 0, 0, 255]]));

  await (await liveFrame(page, inner)).evaluate((next) => location.assign(next), farPage(rig.server, "Second inner"));
  await expectInCopies(page, innerText).toEqual(twice("Second inner"));
  await live.evaluate((next) => location.assign(next), farPage(rig.server, "Second"));
  await expectInCopies(page, (copy) => copy.body.innerText).toEqual(twice("Second"));
  await page.evaluate(() => place.remove());
  await expectInCopies(page, (copy) => copy.body.innerText).toEqual(twice("Far"));
  expect(page.errors).toEqual([]);
});

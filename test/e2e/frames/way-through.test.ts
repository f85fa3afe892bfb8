import { expect, test } from "vitest";
import { EXTENSION } from "../../support/browser.ts";
import { cellsOf, expectOnPage, hold, textIn, turnBySensor, userOf } from "../../support/hud.ts";
import { openPhone } from "../../support/phone.ts";
import { enterByToolbar, expectInEyes, eyesOf, LIBRARY_TAG, useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ extension: EXTENSION });
const ARTICLE = Array.from({ length: 60 }, (_, index) => `<p id=p${index}>${"Words to read. ".repeat(20)}`).join("");

const elsewhere = () => `http://localhost:${rig.server.port}/fixtures/faults`;
const question = () => `<iframe id=question src=${elsewhere()}/consent-question.html width=400 height=200></iframe>`;
const returnPoint = (page): [number, number] => [page.viewportSize().width / 2, 30];

/** Until a new picture is on the screen, the browser sends presses to whichever frame the last one had there. */
const shown = (page) => page.screenshot({ type: "jpeg", quality: 1 });

async function start(body, config?) {
  const started = await rig.start(body, config);
  await shown(started.page);
  return started;
}

/** The eyes are gone, and the button is where a finger can reach it. */
async function expectSteppedOut(page) {
  await eyesOf(page, 0);
  const found = (point) => document.elementFromPoint(point[0], point[1]).localName;
  await expect.poll(() => page.evaluate(found, returnPoint(page))).toBe("cssvr-overlay");
  await shown(page);
}

async function stepIn(page) {
  await expectSteppedOut(page);
  await page.mouse.click(...returnPoint(page));
  const eyes = await eyesOf(page);
  await shown(page);
  return eyes;
}

test("with no host access, a head and a button get past the consent wall, by hiding it or by stepping out", async () => {
  const page = await rig.open(`/fixtures/faults/consent-wall.html?from=${elsewhere()}`);
  const [address, before] = [page.url(), await page.evaluate(() => document.body.outerHTML)];
  const eyes = await enterByToolbar(page);
  await shown(page);
  const user = userOf(page, turnBySensor(page));
  await user.click("#question");
  await expect.poll(() => textIn(page, "[data-name=Message]")).toMatch(/from localhost.*as a page ends VR/);
  await user.press("Hide it");
  const seen = () => [document.querySelector("#wall") !== null, getComputedStyle(document.body).overflowY];
  await expectInEyes(eyes, seen, [false, "visible"]);
  expect(await page.evaluate(() => document.body.outerHTML)).toBe(before);

  await user.openMenu();
  await user.press("View", "Unhide");
  await expectInEyes(eyes, seen, [true, "hidden"]);
  await user.click("#question");
  await user.press("Step out");
  await expectSteppedOut(page);
  await page.frameLocator("#question").getByText("Accept").click();
  await expectInEyes(await stepIn(page), () => document.body.innerText, "The article");
  expect([page.url(), page.errors]).toEqual([address, []]);
});

test("looking at a stand-in only asks, and the page hears no click; a choice opens it as a page", async () => {
  const { page } = await start(`<body onclick="clicks++"><script>clicks = 0</script>${question()}`, {
    dwell: true,
    dwellTime: 200,
  });
  const user = userOf(page);
  await user.face("#question");
  await expect.poll(() => cellsOf(page)).toContain("Open as page");
  await hold(page, 700);
  expect(await page.evaluate(() => clicks)).toBe(0);
  await user.faceCell("Open as page");
  await page.waitForURL(/consent-question/);
});

test.each([
  [
    "a backdrop beside it and a body fixed in place",
    () => `<body style="position: fixed !important; top: -900px; width: 100%; overflow: hidden !important">
      <main inert style="filter: blur(4px)">${ARTICLE}</main>
      <div class=wall style="position: fixed; inset: 0; z-index: 5; background: #0008"></div>
      <div class=wall role=dialog style="position: fixed; inset: 20% 10%; z-index: 6"><h2>Privacy</h2>${question()}</div>`,
    500,
  ],
  [
    "a modal dialog and a clipped root",
    () => `<style>html, body { height: 100%; overflow: hidden !important }</style><main>${ARTICLE}</main>
      <dialog class=wall>${question()}</dialog><script>document.querySelector("dialog").showModal()</script>`,
    0,
  ],
])("hiding a wall with %s frees the article, also after stepping out", async (_, body, leastTop) => {
  const wallpaper = '<div id=paper style="position: fixed; inset: 0; z-index: -1; background: linen"></div>';
  const { page, eyes } = await start(body() + wallpaper);
  const user = userOf(page);
  await user.click("#question");
  await user.press("Hide it");
  const seen = () => [
    [...document.querySelectorAll(".wall, #paper")].map(({ id }) => id),
    document.elementFromPoint(200, 200).closest("main") !== null,
    getComputedStyle(document.querySelector("main")).filter,
  ];
  await expectInEyes(eyes, seen, [["paper"], true, "none"]);
  const top = await eyes[0].evaluate(() => scrollY);
  expect(top).toBeGreaterThanOrEqual(leastTop);
  await user.turn({ yaw: 0, pitch: 0 });
  await page.mouse.wheel(0, 400);
  await expectInEyes(eyes, (from) => scrollY > from + 300, true, top);
  await page.evaluate(() => document.body.style.setProperty("color", "navy"));
  await expectInEyes(eyes, (from) => document.body.style.color === "navy" && scrollY > from + 300, true, top);

  await user.openMenu();
  await user.press("Step out");
  await expectInEyes(await stepIn(page), seen, [["paper"], true, "none"]);
});

test("hiding a frame in an app's fixed shell hides nothing else", async () => {
  const { page, eyes } = await start(
    `<div id=shell style="position: fixed; inset: 0; overflow: auto"><div id=box>${question()}</div>${ARTICLE}</div>`,
  );
  const user = userOf(page);
  await user.click("#question");
  await user.press("Hide it");
  await expectInEyes(eyes, () => [...document.querySelectorAll("div, iframe")].map(({ id }) => id), ["shell", "box"]);
});

test("the menu steps out to a page that takes real input, and one tap returns to the same line", async () => {
  const { page, eyes } = await start(
    `<script>heard = []; for (const type of ["click", "cssvr:stop"]) document.addEventListener(type, () => heard.push(type))</script>${ARTICLE}`,
  );
  const user = userOf(page);
  await user.turn({ yaw: 0, pitch: -8 });
  await page.mouse.move(200, 200);
  await page.mouse.wheel(0, 2000);
  await expectInEyes(eyes, () => scrollY > 1500, true);
  await user.openMenu();
  await user.faceCell("Step out");
  const place = await eyes[0].evaluate(() => {
    const line = [...document.querySelectorAll("p")].find((p) => p.getBoundingClientRect().top > 0);
    return { id: line.id, top: line.getBoundingClientRect().top };
  });
  await user.tap();
  await expectSteppedOut(page);
  await page.mouse.click(300, 300);
  const isAt = ({ id, top }) => Math.abs(document.getElementById(id).getBoundingClientRect().top - top) < 2;
  await expectInEyes(await stepIn(page), isAt, true, place);
  expect(await page.evaluate(() => heard)).toEqual(["click"]);

  await user.openMenu();
  await user.press("Step out");
  await expectSteppedOut(page);
  await page.evaluate(() => CSSVR.stop());
  expect(await page.evaluate(() => [document.querySelector("cssvr-overlay"), heard])).toEqual([
    null,
    ["click", "cssvr:stop"],
  ]);
});

test("a file chooser, a sign-in window and a question offer to step out", async () => {
  const { page } = await start(
    `<center style="margin-top: 80px"><button id=upload onclick="file.click()">Upload</button>
    <input id=file type=file hidden><p><button id=enter onclick="window.open('', 'sign-in', 'width=400')?.close()">Sign in</button>
    <button id=pick onclick="file.showPicker()">Pick</button> <button id=ask onclick="answers.push(confirm('Sure?'))">Ask</button>
    <button id=loose onclick="Object.assign(document.createElement('input'), { type: 'file' }).click()">Loose</button>
    <script>answers = []</script>`,
    { pageDialogs: true },
  );
  const user = userOf(page);
  const choosers = [];
  page.on("filechooser", (chooser) => choosers.push(chooser));
  for (const button of ["#loose", "#pick"]) {
    await user.click(button);
    await user.press("Stay");
  }
  await user.click("#upload");
  await expect.poll(() => textIn(page, "[data-name=Message]")).toMatch(/file chooser/);
  expect(choosers).toHaveLength(0);
  await user.press("Step out");
  await expect.poll(() => choosers.length).toBe(1);
  await stepIn(page);
  await user.click("#enter");
  await expect.poll(() => textIn(page, "[data-name=Message]")).toMatch(/window of its own/);
  await user.press("Step out");
  await stepIn(page);
  await user.click("#ask");
  await user.press("Step out");
  await expectSteppedOut(page);
  page.on("dialog", (dialog) => dialog.accept());
  await page.click("#ask");
  expect(await page.evaluate(() => answers)).toEqual([false, true]);
});

test("on a phone a question steps out, and the tap that returns brings back full screen", async () => {
  const page = await openPhone(rig.context);
  try {
    await page.goto(
      rig.server.page(`<!doctype html><meta name=viewport content="width=device-width">${LIBRARY_TAG}
        <script>answers = []</script><center><button id=ask onclick="answers.push(confirm('Sure?'))">Ask</button>`),
    );
    page.on("dialog", (dialog) => dialog.accept());
    await page.evaluate(() => CSSVR.start({ projection: "stereo", dwell: false, hint: false }));
    await userOf(page).face("#ask");
    await page.touchscreen.tap(200, 200);
    await expectSteppedOut(page);
    await expectOnPage(page, () => [answers, document.fullscreenElement]).toEqual([[true], null]);
    await page.touchscreen.tap(...returnPoint(page));
    await eyesOf(page);
    await expectOnPage(page, () => [answers, document.fullscreenElement?.localName]).toEqual([[true], "html"]);
  } finally {
    await page.close();
  }
});

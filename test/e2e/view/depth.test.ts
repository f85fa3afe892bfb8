import { PNG } from "pngjs";
import { expect, onTestFinished, test } from "vitest";
import { placesOf, userOf } from "../../support/hud.ts";
import { boxIn, readOnPhone } from "../../support/reading.ts";
import { expectInEyes, eyesOf, nextFrames, screenPointOf, useBrowser } from "../../support/vr.ts";

const rig = useBrowser();

/** How much further apart an element's two pictures are than the panel's: in page px, and in px of the screen. */
async function disparityOf(eyes, selector: string) {
  const [left, right] = await Promise.all(eyes.map((eye) => boxIn(eye, selector)));
  expect([left.top, left.width, left.height], selector).toEqual([
    right.top,
    expect.closeTo(right.width, 1),
    right.height,
  ]);
  return left.left - right.left;
}

/** Screen px and degrees for one page px, straight ahead. */
function scaleOf(eye) {
  return eye.evaluate(() => {
    const { a, m43 } = new DOMMatrix(frameElement.style.transform);
    const focal = Number.parseFloat(frameElement.closest(".vr__viewport").style.perspective);
    return { screenPx: (focal * a) / -m43, degrees: (a / -m43) * (180 / Math.PI) };
  });
}

test("a dashboard's cards, bar, menu and dialog stand out in that order, its text stays flat, and the cursor follows", async () => {
  const { page, eyes } = await readOnPhone(rig, "dashboard");
  onTestFinished(() => page.close());
  const user = userOf(page);
  const { screenPx, degrees } = await scaleOf(eyes[0]);
  const of = (selector) => disparityOf(eyes, selector);
  const cursor = () => placesOf(page, ".vr__cursor").then(([left, right]) => left.x - right.x);
  const click = (selector) => user.face(selector).then(() => page.touchscreen.tap(300, 200));
  await user.face("#text", [-200, 0]);
  await expect.poll(() => of("#bar")).toBeGreaterThan(0);
  await expect.poll(async () => (await of("#card")) === (await of("#tile"))).toBe(true);
  const [card, bar, onPage] = [await of("#card"), await of("#bar"), await cursor()];
  expect([await of("#text"), await of("#link"), card > 0, bar > card]).toEqual([0, 0, true, true]);

  await user.face("#link");
  await expect.poll(() => of("#link")).toBeGreaterThan(1);
  expect(await of("#text")).toBe(0);
  await user.face("#tile");
  await expect.poll(async () => [await of("#link"), (await of("#tile")) > card]).toEqual([0, true]);
  expect(await of("#tile")).toBeLessThanOrEqual(bar);

  await click("#account");
  await expect.poll(async () => (await of("#menu")) * screenPx).toBeGreaterThanOrEqual(2);
  expect(await of("#menu")).toBeGreaterThan(await of("#bar"));
  await click("#book");
  await expect.poll(async () => (await of("#dialog")) * screenPx).toBeGreaterThanOrEqual(2);
  expect(await of(".modal-backdrop")).toBe(0);
  await user.face("#dialog");
  const dialog = await of("#dialog");
  await expect.poll(async () => Math.abs((await cursor()) - onPage - dialog * screenPx)).toBeLessThan(0.5);

  await page.evaluate(() => CSSVR.configure({ depth: 2 }));
  await expect.poll(() => of("#dialog")).toBeGreaterThan(dialog);
  expect((await of("#dialog")) * degrees).toBeLessThan(1.03);
  await user.openMenu();
  const [left, right] = await placesOf(page, ".vr__card");
  expect(left.x - right.x).toBeGreaterThan(onPage + (await of("#dialog")) * screenPx);
  await page.evaluate(() => CSSVR.configure({ depth: 0 }));
  await expect.poll(() => Promise.all(["#dialog", "#bar", "#card"].map(of))).toEqual([0, 0, 0]);
});

test("what covers is never behind, and lifting moves nothing else", async () => {
  const { page, eyes } = await rig.start(`<style>
      div { width: 200px; height: 80px; background: #eee } .card { box-shadow: 0 2px 8px #0008 }
      #hover ul { display: none; position: absolute; margin: 0; background: #fff; box-shadow: 0 2px 8px #000 } #hover:hover ul { display: block }
    </style>
    <div id=high style="--cssvr-depth: 200px"><span id=inner>Text</span></div>
    <b id=badge style="position: absolute; top: 0; left: 190px; z-index: 1">New</b>
    <div id=flat class=card style="--cssvr-depth: 0px"></div>
    <div id=holder class=card style="margin: 0 auto"><i id=pinned style="position: fixed; right: 100px; top: 200px">Pinned</i></div>
    <div id=spatial style="--xr-back: 40; translate: 30px"></div>
    <nav id=hover style="position: absolute; left: 400px; top: 60px">Hover<ul id=list><li>One<li>Two</ul></nav>
    <dialog id=modal style="margin-top: 20px">Sure? <div id=tip popover style="margin: 30px auto; width: 90px; height: 30px">Tip</div></dialog>`);
  const of = (selector) => disparityOf(eyes, selector);
  await expect.poll(() => of("#high")).toBeGreaterThan(5);
  expect(await Promise.all(["#inner", "#badge", "#flat"].map(of))).toEqual([await of("#high"), await of("#high"), 0]);
  expect(await of("#spatial")).toBeGreaterThan(1);
  for (const selector of ["#pinned", "#spatial", "#holder"]) {
    const [live, left, right] = await Promise.all([page, ...eyes].map((frame) => boxIn(frame, selector)));
    expect([(left.left + right.left) / 2, left.top], selector).toEqual([expect.closeTo(live.left, 1), live.top]);
  }
  await userOf(page).face("#hover");
  await expect.poll(() => of("#list")).toBeGreaterThan(6);
  await page.evaluate(() => modal.showModal());
  await expectInEyes(eyes, () => modal.open, true);
  await page.evaluate(() => tip.showPopover());
  await expect
    .poll(() => Promise.all(["#modal", "#tip"].map(of)))
    .toSatisfy(([modal, tip]) => modal > 6 && tip > modal);
  expect(await page.evaluate(() => document.getAnimations().length)).toBe(0);
});

test("dialogs and drawers are known by their looks, however they are built", async () => {
  const fill = "position: fixed; inset: 0";
  const builds = {
    "in its backdrop": `<div style="${fill}; background: #0008; display: grid; place-items: center"><p id=it style="background: #fff">Sure?</div>`,
    "beside its backdrop": `<div style="${fill}; background: #000; opacity: .5"></div><div style="${fill}; display: flex"><p id=it style="margin: auto; background: #fff">Sure?</div>`,
    "by its role": `<div style="${fill}"><p id=it role=dialog style="position: relative; width: 300px; background: #fff">Sure?</div>`,
    "as a drawer": `<nav id=it style="${fill}; width: 400px; background: #fff">Menu</nav>`,
  };
  const { page, eyes } = await rig.start("<main id=main></main>");
  for (const [message, html] of Object.entries(builds)) {
    await page.evaluate((given) => (main.innerHTML = `${given}<i hidden>${given.length}</i>`), html);
    await expectInEyes(eyes, () => Number(main.lastChild.textContent), html.length);
    await expect.poll(() => disparityOf(eyes, "#it"), { message }).toBeGreaterThan(7);
  }
});

test("without a viewer the page lies on the screen, in red and cyan, crossed, or at half width", async () => {
  const { page } = await rig.start(
    '<body style="background: #000"><p id=mark style="margin: 176px auto; width: 60px; height: 60px; background: #fff; --cssvr-depth: 0px">',
    { projection: "anaglyph" },
  );
  await page.evaluate(() => CSSVR.look({ pitch: 4 }));
  /** Where each channel is bright along the row through the mark: its middle and its width. */
  const runs = async () => {
    await nextFrames(page);
    const { data, width } = PNG.sync.read(await page.screenshot());
    const { y } = await screenPointOf((await eyesOf(page))[0], "#mark");
    return [0, 2].map((channel) => {
      const lit = [...Array(width).keys()].filter((x) => data[(Math.round(y) * width + x) * 4 + channel] > 200);
      return { middle: (lit[0] + lit.at(-1) + 1) / 2, count: lit.length };
    });
  };
  const [red, blue] = await runs();
  expect([red.middle, blue.middle, red.count > 40]).toEqual([
    expect.closeTo(457.5, -0.3),
    expect.closeTo(457.5, -0.3),
    true,
  ]);
  await page.evaluate(() => mark.style.setProperty("--cssvr-depth", "150px"));
  await expect.poll(() => runs().then(([left, right]) => left.middle - right.middle)).toBeGreaterThan(4);
  await page.evaluate(() => mark.style.setProperty("--cssvr-depth", "0px"));

  for (const [projection, places] of Object.entries({
    "cross-eye": [686.25, 228.75],
    "half-width": [228.75, 686.25],
  })) {
    await page.evaluate((value) => CSSVR.configure({ projection: value }), projection);
    const eyes = await eyesOf(page);
    await expectInEyes(eyes, () => mark.offsetWidth, 60);
    const points = await Promise.all(eyes.map((eye) => screenPointOf(eye, "#mark")));
    expect(points.map(({ x }) => x)).toEqual(places.map((x) => expect.closeTo(x, -0.3)));
  }
  expect(Math.abs((await runs())[0].count - red.count)).toBeLessThan(4);
});

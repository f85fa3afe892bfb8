import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { EXTENSION, PHONE } from "../../support/browser.ts";
import { enterByToolbar, expectInEyes, eyesOf, nextFrames, screenPointOf, useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ extension: EXTENSION });
const SCENE = "/fixtures/sites/cssvr-2017.html";
const EYE_WIDTH = PHONE.width / 2;
const FOCAL_LENGTH = EYE_WIDTH / 2 / Math.tan((35 * Math.PI) / 180);
const [RED, GREEN, BLUE, YELLOW] = ["255,0,0", "0,255,0", "0,0,255", "255,255,0"];

/** Per eye, the middle of the screenshot's pixels of one colour, measured from that eye's centre; `null` if there are none. */
async function spots(page, colour: string) {
  await nextFrames(page);
  const { data, width, height } = PNG.sync.read(await page.screenshot());
  const sums = [0, 1].map(() => ({ x: 0, y: 0, count: 0 }));
  const [red, green, blue] = colour.split(",").map(Number);
  for (let pixel = 0; pixel < width * height; pixel++) {
    if (data[pixel * 4] !== red || data[pixel * 4 + 1] !== green || data[pixel * 4 + 2] !== blue) continue;
    const x = (pixel % width) + 0.5;
    const sum = sums[Number(x > EYE_WIDTH)];
    sum.x += (x % EYE_WIDTH) - EYE_WIDTH / 2;
    sum.y += Math.floor(pixel / width) + 0.5 - height / 2;
    sum.count++;
  }
  return sums.map(({ x, y, count }) => (count ? { x: x / count, y: y / count } : null));
}

const expectNear = (value: number, expected: number) =>
  expect(Math.abs(value - expected), `${value} for ${expected}`).toBeLessThan(1.2);

async function expectDepth(page, colour, { distance, y, pitch }) {
  const [left, right] = await spots(page, colour);
  expectNear(left.x - right.x, (pitch * FOCAL_LENGTH) / distance);
  expectNear(left.x + right.x, 0);
  for (const spot of [left, right]) expectNear(spot.y, (y * FOCAL_LENGTH) / distance);
}

test("the stage has the documented classes, in stereo and mono", async () => {
  const { page, eyes } = await rig.start("<p>Stage");
  const path = () => {
    const names = [];
    for (let at = frameElement.parentElement; at; at = at.parentElement) names.unshift(at.className);
    return [...names, frameElement.name];
  };
  expect(await eyes[1].evaluate(path)).toEqual([
    "vr vr--stereoscopic",
    "vr__eye vr__eye--right",
    "vr__viewport",
    "vr__camera",
    "",
  ]);
  await page.evaluate(() => CSSVR.configure({ projection: "normal" }));
  const [only] = await eyesOf(page, 1);
  expect(await only.evaluate(path)).toEqual(["vr", "vr__eye vr__eye--left", "vr__viewport", "vr__camera", ""]);
});

test("the panel has crossed disparity for its distance, and none vertically however the head turns", async () => {
  const { page, eyes } = await rig.start(
    '<p style="position: fixed; inset: 0; margin: auto; width: 60px; height: 60px; background: #f00">',
    { depth: 0 },
  );
  for (const panelDistance of [200, 80]) {
    await page.evaluate((value) => CSSVR.configure({ panelDistance: value }), panelDistance);
    await expectDepth(page, RED, { distance: panelDistance, y: 0, pitch: 6.4 });
  }
  await page.evaluate(() => CSSVR.look({ yaw: 15, pitch: 10, roll: 20 }));
  const [left, right] = await Promise.all(eyes.map((eye) => screenPointOf(eye, "p")));
  expect(left.y).toBeCloseTo(right.y, 2);
  await page.evaluate(() => CSSVR.look({ yaw: 15, pitch: 10, roll: 0 }));
  const [spot] = await spots(page, RED);
  expect([spot.x < -50, spot.y > 40]).toEqual([true, true]);
});

test("a page written for CSSVR runs unchanged: depth, nothing from behind, and a gaze switch", async () => {
  const page = await rig.open(SCENE);
  await page.click("button");
  const eyes = await eyesOf(page);
  await expectInEyes(eyes, () => document.querySelector("#root .vr__viewport > .vr__camera > .app") !== null, true);
  await expectDepth(page, RED, { distance: 200, y: -70, pitch: 50 });
  await expectDepth(page, BLUE, { distance: 800, y: 200, pitch: 50 });
  expect(await spots(page, GREEN)).toEqual([null, null]);

  await page.evaluate(() => CSSVR.look({ yaw: 180 }));
  await expectDepth(page, GREEN, { distance: 300, y: 0, pitch: 50 });
  expect(await spots(page, RED)).toEqual([null, null]);

  await page.evaluate(() => CSSVR.look({ yaw: 50 }));
  await page.waitForFunction(() => document.querySelector("#toggle").checked);
  await page.evaluate(() => [CSSVR.look({ yaw: 0 }), CSSVR.configure({ cameraHeight: 20 })][1]);
  await expect.poll(() => spots(page, YELLOW)).not.toContain(null);
  await expectDepth(page, YELLOW, { distance: 800, y: 220, pitch: 50 });
});

test("the same page works from the toolbar, its wrappers passing 3D through", async () => {
  const page = await rig.open(SCENE);
  await enterByToolbar(page);
  await expectDepth(page, RED, { distance: 200, y: -70, pitch: 6.4 });
  await expectDepth(page, BLUE, { distance: 800, y: 200, pitch: 6.4 });
});

test("a page sets its options in a meta tag, and a bad one is reported", async () => {
  const { page, eyes } = await rig.start(
    '<meta name=cssvr content="layout=scene; root=#root; fov=90; zoom=huge"><div id=root></div>',
  );
  await expectInEyes(eyes, () => document.querySelector("#root .vr__viewport").style.perspective, `${EYE_WIDTH / 2}px`);
  expect(await page.evaluate(() => CSSVR.problems())).toMatchObject([
    { code: "bad-option", cause: expect.stringContaining('zoom is "huge"') },
  ]);
});

test("a page that one cssvr rule has made a blank scene is reported, and a real scene is not", async () => {
  const codesOf = (page) => page.evaluate(() => CSSVR.problems().map(({ code }) => code));
  const real = await rig.start("<style media=cssvr>p { position: absolute; translate: 0 0 -400px }</style><p>Text");
  const flat = await rig.start("<style media=cssvr>p { color: red }</style><p>Text");
  await expect.poll(() => codesOf(flat.page)).toEqual(["flat-scene"]);
  expect(await codesOf(real.page)).toEqual([]);
});

test("a head turn writes only the cameras' transforms, and a still head on a quiet page writes nothing", async () => {
  const { page, eyes } = await rig.start("<input autofocus><canvas></canvas><p>Quiet");
  await page.evaluate(() => CSSVR.look({ pitch: 60 }));
  await nextFrames(page, 20);
  for (const eye of eyes) {
    await eye.evaluate(() => {
      const observer = new MutationObserver((records) =>
        parent.writes.push(...records.map(({ target }) => target.className)),
      );
      const roots = parent.writes ? [document] : [document, parent.document, frameElement.getRootNode()];
      parent.writes ??= [];
      for (const root of roots)
        observer.observe(root, { subtree: true, attributes: true, childList: true, characterData: true });
    });
  }
  await nextFrames(page, 40);
  expect(await page.evaluate(() => writes)).toEqual([]);
  await page.evaluate(() => CSSVR.look({ yaw: 5 }));
  await nextFrames(page);
  expect(await page.evaluate(() => writes)).toEqual(Array(4).fill("vr__camera"));
});

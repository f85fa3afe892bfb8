import { beforeAll, expect, test } from "vitest";
import { CUBE, leafBox, openFlat, pixelsOf, quartersPng, settled } from "../../support/models.ts";
import { nextFrames, useBrowser } from "../../support/vr.ts";

const rig = useBrowser();
const FULL_LIGHT = `directional-intensity="0" ambient-intensity="${Math.PI}"`;
const GARDEN = "/fixtures/models/garden.vox";

beforeAll(() => {
  rig.server.route("/cube.obj", CUBE);
  rig.server.route("/quarters.png", quartersPng());
  rig.server.route("/card.mtl", "newmtl card\nKd 1 1 1\nmap_Kd quarters.png");
  rig.server.route(
    "/card.obj",
    "mtllib card.mtl\nusemtl card\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4",
  );
});

test("a model is centred and fitted in its box, one element to a visible polygon, with its fallback hidden", async () => {
  const page = await openFlat(
    rig,
    `<x-model src=/cube.obj><img id=fallback></x-model><x-model id=b src=/cube.obj width=80 height=300></x-model>`,
  );
  const box = await leafBox(page, "x-model:not(#b)");
  expect([box.count, Math.round(box.x), Math.round(box.width)]).toEqual([1, 100, 150]);
  expect(Math.round((await leafBox(page, "#b")).width)).toBe(80);
  expect(
    await page.evaluate(() => [fallback.checkVisibility(), document.querySelectorAll("canvas").length, models.thread]),
  ).toEqual([false, 0, "worker"]);
});

test("transforms and perspective on ancestors move it in 3D, even through a flat one", async () => {
  const page = await openFlat(
    rig,
    `<div style="width: 200px; perspective: 300px"><div id=turn><x-model src=/cube.obj style="display: block"></x-model></div></div>`,
  );
  expect((await leafBox(page)).width).toBeCloseTo((150 * 300) / (300 - 75), 0);
  await page.evaluate(() => (turn.style.transform = "rotateY(45deg)"));
  await expect.poll(async () => (await leafBox(page)).count).toBe(2);
  const pixel = await pixelsOf(page);
  const isDrawn = (x) => pixel(x, 75)[0] < 250;
  expect([isDrawn(100 + 103), isDrawn(100 + 109)]).toEqual([true, false]);
});

test.each(["projected", "live"])("a %s texture is upright and in true perspective", async (mode) => {
  const style = "display: block; width: 400px; height: 400px; transform: rotateY(60deg)";
  const page = await openFlat(
    rig,
    `<div style="width: 400px; perspective: 400px"><x-model src=/card.obj render-mode=${mode} ${FULL_LIGHT} style="${style}"></x-model></div>`,
  );
  const pixel = await pixelsOf(page);
  // The middle of the picture stays in the middle of the box, although the middle of its outline does not.
  expect([pixel(194, 190), pixel(206, 190), pixel(194, 210), pixel(206, 210)]).toEqual([
    [255, 0, 0],
    [0, 255, 0],
    [0, 0, 255],
    [255, 255, 0],
  ]);
});

test.each(["projected", "live"])("no background shows between %s faces", async (mode) => {
  const page = await openFlat(
    rig,
    `<div style="width: 400px; height: 400px; background: #f0f"><poly-scene zoom=3.8 render-mode=${mode}><poly-sphere color=#000></poly-sphere></poly-scene></div>`,
  );
  const pixel = await pixelsOf(page);
  const leaks = Array.from({ length: 240 * 240 }, (_, i) => pixel(80 + (i % 240), 80 + Math.floor(i / 240))[0]);
  expect(leaks.reduce((most, leak) => Math.max(most, leak))).toBeLessThan(40);
});

test("page CSS styles leaves, and a click carries the polygon's index", async () => {
  const page = await openFlat(
    rig,
    `<style>[data-vr-leaf]:hover { background: #0f0 }</style><x-model src=/cube.obj rotation="0,45,0"></x-model>`,
  );
  await page.evaluate(() =>
    document.querySelector("x-model").addEventListener("click", (event) => (window.index = event.polygonIndex)),
  );
  await page.mouse.click(140, 75);
  expect((await pixelsOf(page))(140, 75)).toEqual([0, 255, 0]);
  expect(
    await page.evaluate(() => models.inspect()[0].plans[0].polygons[index].normal.map((value) => value + 0)),
  ).toEqual([0, 0, 1]);
});

test("bad files give the file and the cause, in the element and its event, and the others carry on", async () => {
  rig.server.route("/cut.glb", Buffer.from("glTF\x02\0\0\0\xff\0\0\0", "latin1"));
  rig.server.route("/index.obj", "v 0 0 0\nf 1 2 3");
  const sources = [
    "/missing.obj",
    `http://localhost:${rig.server.port}/cube.obj`,
    "/cut.glb",
    "/index.obj",
    "/cube.obj",
  ];
  const listen = `<script>heard = {}; addEventListener("error", (event) => (heard[event.target.getAttribute("src")] = event.message), true)</script>`;
  const page = await openFlat(rig, listen + sources.map((src) => `<x-model src="${src}"></x-model>`).join(""));
  const shown = await page.evaluate(() =>
    [...document.querySelectorAll("[role=alert]")].map((alert) => alert.textContent),
  );
  expect(shown).toEqual(
    [/missing.obj.*404/, /cube.obj.*CORS/, /^\/cut.glb: ./, /^\/index.obj: ./].map((pattern) =>
      expect.stringMatching(pattern),
    ),
  );
  expect(await page.evaluate((all) => all.slice(0, 4).map((src) => heard[src]), sources)).toEqual(shown);
  expect((await leafBox(page)).count).toBe(1);
  expect(page.errors).toEqual([]);
});

test("a bad attribute keeps its default and is reported", async () => {
  const page = await openFlat(
    rig,
    `<poly-scene zoom=2 shadow="{"><poly-sphere id=ball radius=big position="1,2" color=blurple></poly-sphere></poly-scene>`,
  );
  expect((await leafBox(page)).width).toBeGreaterThan(190);
  expect(
    await page.evaluate(() =>
      CSSVR.problems()
        .map(({ place, cause }) => `${place} ${cause}`)
        .sort(),
    ),
  ).toEqual([
    'poly-scene shadow="{" is not valid: expected a JSON object with color, opacity and lift.',
    'poly-sphere#ball color="blurple" is not valid: expected a CSS colour.',
    'poly-sphere#ball position="1,2" is not valid: expected three numbers, such as "1,2,3".',
    'poly-sphere#ball radius="big" is not valid: expected a number, 0 or more.',
  ]);
});

test("progress shows while it loads, and a new src or removal cancels the download and frees every blob", async () => {
  let isCancelled = false;
  rig.server.route("/slow.obj", (_, response) => {
    response.writeHead(200, { "content-length": 4000 }).write("#".repeat(2000));
    response.on("close", () => (isCancelled = true));
  });
  const page = await openFlat(rig, `<x-model id=model></x-model>`);
  await page.evaluate(() => {
    window.blobs = new Set();
    const { createObjectURL, revokeObjectURL } = URL;
    URL.createObjectURL = (blob) => [...blobs.add(createObjectURL(blob))].at(-1);
    URL.revokeObjectURL = (url) => blobs.delete(url) && revokeObjectURL(url);
    model.src = "/slow.obj";
  });
  await expect.poll(() => page.getAttribute("[role=progressbar]", "aria-valuenow")).toBe("40");
  for (const src of ["/card.obj", GARDEN]) {
    await page.evaluate((next) => (model.src = next), src);
    await settled(page);
    await expect.poll(() => page.evaluate(() => blobs.size)).toBe(1);
  }
  expect(isCancelled).toBe(true);
  await page.evaluate(() => model.remove());
  await expect.poll(async () => [await page.evaluate(() => blobs.size), page.workers().length]).toEqual([0, 0]);
});

test("under a policy that forbids workers, WebAssembly, blobs and inline styles, it still draws", async () => {
  const policy = "default-src 'self'; img-src data:; worker-src 'none'; require-trusted-types-for 'script'";
  const page = await openFlat(
    rig,
    `<x-model src=/card.obj ${FULL_LIGHT}></x-model><x-model src=/fixtures/models/balloon.glb polygon-budget=60></x-model>`,
    { "content-security-policy": policy },
  );
  expect((await pixelsOf(page))(70, 40)).toEqual([255, 0, 0]);
  const [thread, polygons] = await page.evaluate(() => [models.thread, models.inspect()[1].plans[0].polygons.length]);
  expect([thread, polygons > 10 && polygons <= 60]).toEqual(["main", true]);
});

test("it moves with fewer polygons, returns to full detail at rest, and then writes nothing", async () => {
  const page = await openFlat(rig, `<x-model src=${GARDEN} shading=flat></x-model>`.repeat(2));
  const polygons = () => page.evaluate(() => models.stats().polygons);
  const full = await polygons();
  await page.evaluate(
    () =>
      (window.spins = [...document.querySelectorAll("x-model")].map((each) =>
        each.animate({ rotate: "y 360deg" }, { duration: 9000, iterations: Infinity }),
      )),
  );
  await expect.poll(polygons).toBeLessThan(full * 0.7);
  await page.evaluate(() => spins.map((spin) => spin.pause()));
  await expect.poll(() => page.evaluate(() => models.inspect().some(({ isMoving }) => isMoving))).toBe(false);
  await settled(page);
  expect([await polygons(), await page.locator("[data-vr-spare]").count()]).toEqual([full, 0]);
  await page.evaluate(() =>
    new MutationObserver(() => (window.wrote = true)).observe(document, {
      subtree: true,
      attributes: true,
      childList: true,
    }),
  );
  await page.mouse.move(50, 50);
  await nextFrames(page, 30);
  expect(await page.evaluate(() => window.wrote)).toBeUndefined();
});

test("models in shadow roots are drawn, and undoing gives the page back exactly", async () => {
  const page = await rig.open(
    `<!doctype html><script src=/dist/lib/cssvr.js></script><p id=host></p><poly-scene><poly-box size=50></poly-box><poly-orbit-controls></poly-orbit-controls></poly-scene>`,
  );
  const result = await page.evaluate(async () => {
    const shadow = host.attachShadow({ mode: "closed" });
    shadow.innerHTML = "<x-model src=/cube.obj>Cube</x-model>";
    const state = () =>
      [
        document.body.innerHTML,
        shadow.innerHTML,
        document.adoptedStyleSheets.length,
        shadow.adoptedStyleSheets.length,
      ].join();
    const [before, models] = [state(), await CSSVR.models()];
    const undo = models.renderFlat();
    await models.settled();
    const drawn = [models.stats().meshes, shadow.querySelector("[data-vr-leaf]").getBoundingClientRect().width];
    undo();
    await models.settled();
    return [drawn, state() === before];
  });
  expect(result).toEqual([[2, 150], true]);
});

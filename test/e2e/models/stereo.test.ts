import { beforeAll, describe, expect, test } from "vitest";
import { EXTENSION } from "../../support/browser.ts";
import { CUBE, leafBox, settled } from "../../support/models.ts";
import { trace } from "../../support/trace.ts";
import { enterByToolbar, expectInEyes, leaveByToolbar, nextFrames, useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ extension: EXTENSION });
beforeAll(() => void rig.server.route("/cube.obj", CUBE));

const CENTRED = "position: fixed; left: calc(50% - 100px); top: calc(50% - 75px)";
const placed = (transform: string) => `style="position: absolute; transform: translate(-50%, -50%) ${transform}"`;
/** Of the cube's front face. */
async function disparity(eyes, within = "") {
  const middle = (query) => {
    const { x, width } = document.querySelector(query)?.getBoundingClientRect() ?? {};
    return x + width / 2;
  };
  const [left, right] = await Promise.all(eyes.map((eye) => eye.evaluate(middle, `${within} [data-vr-polygon="0"]`)));
  return left - right;
}
const inspect = (page) =>
  page.evaluate(async () => (await CSSVR.models()).inspect().map(({ mode, reason }) => `${mode}: ${reason}`));

async function start(body: string, config = {}) {
  const started = await rig.start(body, config);
  await settled(started.page);
  return started;
}
const startScene = (body: string) => start(`<div id=root>${body}</div>`, { root: "#root" });

describe("the panel layout", () => {
  test("gives each eye its own picture, with the disparity of its depth, and the live page no leaves", async () => {
    const { page, eyes } = await start(`<x-model src=/cube.obj style="${CENTRED}"></x-model>`, {
      stereoPitch: 20,
      panelDistance: 200,
      depth: 0,
    });
    // The cube's front is 75 page px before the panel.
    expect(await disparity(eyes)).toBeCloseTo((20 * 75) / 200, 1);
    expect(await page.locator("[data-vr-leaf]").count()).toBe(0);
  });

  test("gaze hovers a leaf in both eyes, and a tap reaches the host with the polygon's index", async () => {
    const { page, eyes } = await start(
      `<style>[data-vr-leaf]:hover { background: lime }</style><x-model id=model src=/cube.obj style="${CENTRED}"></x-model>`,
    );
    const hovered = () =>
      [...document.querySelectorAll("[data-vr-leaf].vr__selected")].map((leaf) => [
        leaf.dataset.vrPolygon,
        getComputedStyle(leaf).backgroundColor,
      ]);
    await expectInEyes(eyes, hovered, [["0", "rgb(0, 255, 0)"]]);
    await page.evaluate(() => model.addEventListener("click", (event) => (window.index = event.polygonIndex)));
    await page.mouse.click(100, 100);
    await expect.poll(() => page.evaluate(() => window.index)).toBe(0);
  });

  test("a page's own CSS 3D gets each eye's origin, and a model under it is not shifted twice", async () => {
    const stage = (content: string) =>
      `<div style="perspective: 600px; perspective-origin: 100px 75px; width: 200px">${content}</div>`;
    const card = `<div data-vr-polygon=0 style="width: 200px; height: 150px; transform: translateZ(75px)"></div>`;
    const { eyes } = await start(
      `<p></p><section id=own>${stage(card)}</section><section id=ours>${stage("<x-model src=/cube.obj></x-model>")}</section>`,
      { stereoPitch: 20 },
    );
    await expect.poll(() => disparity(eyes, "#own")).toBeGreaterThan(3);
    await expect.poll(async () => (await disparity(eyes, "#ours")) - (await disparity(eyes, "#own"))).toBeCloseTo(0, 0);
  });

  test("a perspective that script sets later has depth too", async () => {
    const card = `<div data-vr-polygon=0 style="width: 200px; height: 150px; transform: translateZ(75px)"></div>`;
    const { page, eyes } = await rig.start(`<div id=stage style="width: 200px">${card}</div>`, { stereoPitch: 20 });
    expect(await disparity(eyes)).toBe(0);
    await page.evaluate(() => (stage.style.perspective = "600px"));
    await expect.poll(() => disparity(eyes)).toBeGreaterThan(3);
  });

  test("a shape on its own brings the mesh code, whose sheet for the page is not taken for the page's", async () => {
    const { eyes } = await rig.start("<poly-box size=10></poly-box>");
    await expectInEyes(eyes, () => document.querySelector("poly-box [data-vr-leaf]") !== null, true);
    const copies = () =>
      document.adoptedStyleSheets.filter(({ cssRules }) => [...cssRules].some((rule) => /x-model/.test(rule.cssText)))
        .length;
    await expectInEyes(eyes, copies, 1);
  });
});

describe("the scene layout", () => {
  test("a still model has true size and disparity, and turning the head writes nothing to it", async () => {
    const { page, eyes } = await startScene(`<x-model src=/cube.obj ${placed("translateZ(-475px)")}></x-model>`);
    const focalLength = (await eyes[0].evaluate(() => innerWidth)) / 2 / Math.tan((35 * Math.PI) / 180);
    expect((await leafBox(eyes[0])).width).toBeCloseTo((150 * focalLength) / 400, -0.5);
    expect(await disparity(eyes)).toBeCloseTo((6.4 * focalLength) / 400, 0);
    await eyes[0].evaluate(() =>
      new MutationObserver(() => (window.wrote = true)).observe(document.querySelector("x-model"), {
        subtree: true,
        attributeFilter: ["style"],
        childList: true,
      }),
    );
    await page.evaluate(() => CSSVR.look({ yaw: 25, roll: 10 }));
    await nextFrames(page, 30);
    expect(await eyes[0].evaluate(() => window.wrote)).toBeUndefined();
  });

  test("a head turn moves a still model's layer without working out the layers again", async () => {
    const { page } = await startScene(`<x-model src=/cube.obj ${placed("translateZ(-475px)")}></x-model>`);
    const turn = async () => {
      for (let step = 0; step < 40; step++) {
        CSSVR.look({ yaw: 1 + step / 20 });
        await new Promise(requestAnimationFrame);
      }
    };
    const events = await trace(await rig.context.newCDPSession(page), "blink", () => page.evaluate(turn));
    const count = (name) => events.filter((event) => event.name === name).length;
    expect(count("LocalFrameView::RunPaintLifecyclePhase")).toBeGreaterThan(30);
    expect(count("PaintArtifactCompositor::Update")).toBeLessThan(10);
  });

  test("CSS that turns a model is kept off the compositor, which would run ahead of the picture", async () => {
    const { page, eyes } = await startScene(`<style>@keyframes spin { to { rotate: y 1turn } }</style>
      <div id=stand style="transform-style: preserve-3d; translate: 0 0 -475px"><x-model id=model src=/cube.obj></x-model></div>`);
    const composites = (id) =>
      document
        .getElementById(id)
        .getAnimations()
        .map(({ effect }) => effect.composite);
    // The second begins while the model is already moving.
    for (const id of ["model", "stand"]) {
      await page.evaluate((id) => (window[id].style.animation = "spin 60s linear infinite"), id);
      await expectInEyes(eyes, composites, ["replace", "add"], id);
    }
    await page.evaluate(() => (model.style.animation = stand.style.animation = ""));
    for (const id of ["model", "stand"]) await expectInEyes(eyes, composites, [], id);
  });

  test("it goes live while it crosses other content or surrounds the viewer, with no jump", async () => {
    const { page, eyes } = await startScene(`<x-model id=model src=/cube.obj ${placed("translateZ(-475px)")}></x-model>
      <div id=wall hidden ${placed("translateZ(-475px)").replace("absolute", "absolute; width: 300px; height: 20px; background: red")}></div>`);
    const front = () =>
      eyes[0].evaluate(() => document.querySelector('[data-vr-polygon="0"]').getBoundingClientRect().toJSON());
    const projected = await front();
    await page.evaluate(() => (wall.hidden = false));
    await expect.poll(() => inspect(page)).toEqual(["live: It crosses div#wall."]);
    await settled(page);
    for (const [side, value] of Object.entries(await front())) expect(value).toBeCloseTo(projected[side], -0.5);
    await page.evaluate(() => (wall.hidden = true));
    await expect.poll(() => inspect(page)).toEqual([expect.stringMatching(/^projected/)]);
    await page.evaluate(() => (model.style.transform = "translate(-50%, -50%)"));
    await expect.poll(() => inspect(page)).toEqual([expect.stringMatching(/^live: It surrounds/)]);
  });

  test("viewpoints move the head: one placed by CSS, and one in a scene", async () => {
    const { page, eyes } =
      await startScene(`<poly-camera zoom=10 rot-x=90 rot-y=0 ${placed("translateZ(-800px)")}><poly-scene><poly-box size=10></poly-box>
      <poly-viewpoint name=near position="25,0,0"></poly-viewpoint></poly-scene></poly-camera>
      <poly-viewpoint name=far ${placed("translateZ(750px)")}></poly-viewpoint><a id=back vr-viewpoint=far></a>`);
    const { width } = await leafBox(eyes[0]);
    await page.mouse.click(100, 100);
    await expect.poll(async () => (await leafBox(eyes[0])).width / width).toBeCloseTo(750 / 200, 0);
    await page.evaluate(() => back.click());
    await expect.poll(async () => (await leafBox(eyes[0])).width / width).toBeCloseTo(0.5, 1);
  });
});

describe("animation", () => {
  test("a skinned clip keeps its leaves, and both eyes show the same instant", async () => {
    const { page, eyes } = await start(`<x-model id=model src=/fixtures/models/robot.glb animation=Walk></x-model>`, {
      stereoPitch: 0,
    });
    const leaf = await eyes[0].waitForSelector("[data-vr-leaf]", { state: "attached" });
    const sample = () =>
      page.evaluate(async () => {
        const [mesh] = (await CSSVR.models()).inspect();
        return [0, 1].map((eye) =>
          mesh
            .leaves(eye)
            .map(({ element }) => element.style.cssText)
            .sort()
            .join(),
        );
      });
    const [left, right] = await sample();
    expect(right).toBe(left);
    await expect.poll(async () => (await sample())[0]).not.toBe(left);
    expect(await leaf.evaluate((element) => element.isConnected)).toBe(true);
  });

  test("a rigid clip is a Web Animation in step in both eyes, with no draw per frame", async () => {
    const { page, eyes } = await start(`<x-model src=/fixtures/models/windmill.glb autoplay></x-model>`);
    await expectInEyes(
      eyes,
      () => document.getAnimations().some(({ effect }) => effect.target.localName === "vrpart"),
      true,
    );
    const sample = () =>
      page.evaluate(async () => {
        const models = await CSSVR.models();
        await new Promise(requestAnimationFrame);
        const [mesh] = models.inspect();
        const parts = [0, 1].map((eye) =>
          mesh.leaves(eye)[0].element.closest("vrmesh").getAnimations({ subtree: true }),
        );
        return { revision: mesh.revision, times: parts.map(([animation]) => animation.currentTime) };
      });
    // Its start brings a few draws, and a busy machine brings them late.
    await settled(page);
    const tenFrames = async () => {
      const before = await sample();
      await nextFrames(page, 10);
      const { revision, times } = await sample();
      return [revision - before.revision, times[0] > before.times[0], Math.abs(times[0] - times[1]) < 2];
    };
    await expect.poll(tenFrames).toEqual([0, true, true]);
  });
});

describe("the extension", () => {
  test("draws models in a worker, and gives the page back exactly", async () => {
    const page = await rig.open(`<!doctype html><x-model src=/fixtures/models/garden.vox>Garden</x-model>`);
    const state = () =>
      page.evaluate(() => [
        document.documentElement.outerHTML,
        document.adoptedStyleSheets.length,
        !!customElements.get("x-model"),
      ]);
    const before = await state();
    const eyes = await enterByToolbar(page);
    await expectInEyes(eyes, () => document.querySelectorAll("[data-vr-leaf]").length > 100, true);
    expect(page.workers()).toHaveLength(1);
    await leaveByToolbar(page);
    await expect.poll(state).toEqual(before);
    await expect.poll(() => page.workers()).toEqual([]);
  });

  test("what a page's own libraries draw shows once, with depth", async () => {
    const page = await rig.open("/fixtures/scenes/own-libraries.html");
    const theirs = () =>
      [".polycss-mesh b", "html > canvas"].map(
        (selector) => document.querySelector(selector)?.checkVisibility() ?? false,
      );
    const eyes = await enterByToolbar(page);
    await expect.poll(() => disparity(eyes, "x-model")).toBeGreaterThan(0.3);
    const lefts = () => Promise.all(eyes.map(async (eye) => (await leafBox(eye, "poly-scene")).x));
    await expect.poll(async () => (await lefts()).reduce((left, right) => left - right)).toBeGreaterThan(0.3);
    await expectInEyes(eyes, theirs, [false, false]);
    expect(await page.evaluate(theirs)).toEqual([true, true]);
  });
});

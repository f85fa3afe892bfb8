// Models as they come on real pages: dense, many, under odd styles, and in other libraries' elements.
import { NodeIO } from "@gltf-transform/core";
import { KHRDracoMeshCompression } from "@gltf-transform/extensions";
import draco from "draco3dgltf";
import { describe, expect, test } from "vitest";
import { EXTENSION } from "../../support/browser.ts";
import { leafBox, openFlat, pixelsOf, settled } from "../../support/models.ts";
import { enterByToolbar, expectInEyes, nextFrames, useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ extension: EXTENSION, args: ["--enable-unsafe-swiftshader"] });
const FAULTS = "/fixtures/faults/models/";
const LIGHTHOUSE = "/fixtures/models/lighthouse.glb";

async function openFault(name: string) {
  const page = await rig.open(FAULTS + name);
  await settled(page);
  return page;
}

describe("on the flat page", () => {
  test("maps and both sides show, in a view plan and in a plan for all sides", async () => {
    const files = [
      "obj-alpha-map.obj",
      "gltf-opaque-with-alpha.gltf",
      "gltf-emissive-texture.gltf",
      "stl-mixed-winding.stl",
    ];
    const row = (shading) =>
      `<div style="display: flex">${files.map((file) => `<x-model src=${FAULTS}${file} shading=${shading} width=100 height=100></x-model>`).join("")}</div>`;
    const pixel = await pixelsOf(await openFlat(rig, row("smooth") + row("flat")));
    const nameOf = ([red, green, blue]) =>
      blue > 250
        ? "none"
        : green > red + 60
          ? "green"
          : red > blue + 150
            ? "orange"
            : Math.abs(red - blue) < 5 && red > 99
              ? "grey"
              : "other";
    const places = [
      [50, 50],
      [4, 4],
      [110, 50],
      [190, 50],
      [150, 10],
      [150, 90],
      [220, 80],
      [320, 50],
      [380, 50],
      [350, 20],
      [350, 80],
    ];
    for (const top of [0, 100])
      expect(places.map(([x, y]) => nameOf(pixel(x, top + y))).join(" ")).toBe(
        "green none orange orange orange orange green grey grey grey grey",
      );
  });

  test("a view plan's leaf can be clicked, styled and hidden, and is refined by a zoom", async () => {
    const page = await openFlat(
      rig,
      `<style>body { background: #00f }</style><x-model id=model src=${FAULTS}hidden-inner-shell.obj width=300 height=300></x-model>`,
    );
    await page.evaluate(() =>
      model.addEventListener("click", ({ target, polygonIndex }) =>
        Object.assign(window, { leaf: target, polygonIndex }),
      ),
    );
    await page.mouse.click(150, 150);
    expect(await page.evaluate(() => models.inspect()[0].plans[0].polygons[polygonIndex].normal[2])).toBeGreaterThan(
      0.95,
    );
    await page.evaluate(() => (leaf.style.visibility = "hidden"));
    const pixel = await pixelsOf(page);
    const holes = Array.from({ length: 100 * 100 }, (_, i) => pixel(100 + (i % 100), 100 + Math.floor(i / 100))).filter(
      ([red]) => red === 0,
    ).length;
    expect(holes > 30 && holes < 3000).toBe(true);
    const texels = () => page.evaluate(() => models.stats().atlasBytes);
    const before = await texels();
    await page.evaluate(() => (model.style.scale = "2"));
    await expect.poll(texels).toBeGreaterThan(before * 3);
  });

  test("a rule for every element does not turn leaves into layers", async () => {
    const page = await openFault("preserve-3d-everywhere.html");
    const cdp = await rig.context.newCDPSession(page);
    let layers = 0;
    cdp.on("LayerTree.layerTreeDidChange", (tree) => (layers = tree.layers?.length ?? layers));
    await cdp.send("LayerTree.enable");
    await page.evaluate(() => (document.body.style.background = "#eee"));
    await expect.poll(() => layers).toBeGreaterThan(0);
    expect([layers < 30, (await leafBox(page)).count > 60]).toEqual([true, true]);
  });

  test("copies share one download and one plan, and those off the screen wait", async () => {
    const start = rig.server.requests.length;
    const page = await openFault("many-copies.html");
    const state = () =>
      page.evaluate(async () => {
        const meshes = (await CSSVR.models()).inspect();
        const atlases = new Set(meshes.flatMap(({ atlasUrls }) => atlasUrls)).size;
        return {
          atlases,
          ready: meshes.filter(({ status }) => status === "ready").length,
          drawn: meshes.map(({ leafCount }) => leafCount > 0),
        };
      });
    const { atlases, ready, drawn } = await state();
    expect([atlases, ready, drawn[0], drawn[10]]).toEqual([1, 40, true, false]);
    expect(rig.server.requests.slice(start).filter((request) => request.endsWith(".obj"))).toHaveLength(1);
    await page.evaluate(() => scrollTo(0, 1e5));
    await expect.poll(async () => (await state()).drawn[39]).toBe(true);
  });

  test("compat gives PolyCSS's scale axes, perspective, plane size and light", async () => {
    const scene = (camera, content) =>
      `<poly-scene rot-x=0 rot-y=0 zoom=1 ${camera} style="width: 200px; height: 200px">${content}</poly-scene>`;
    const page = await openFlat(
      rig,
      `<div style="display: flex">${scene("id=bar", "<poly-box size=40 scale=3,1,1 color=white></poly-box>")}${scene("id=cube perspective=8000", "<poly-box size=100></poly-box>")}${scene("id=plane", "<poly-plane></poly-plane>")}</div>`,
    );
    const look = async () => [
      ...(await Promise.all(
        ["#bar", "#cube", "#plane"].map(async (id) => Math.round((await leafBox(page, id)).width)),
      )),
      (await pixelsOf(page))(100, 100)[0],
    ];
    expect(await look()).toEqual([40, 101, 101, 230]);
    await page.evaluate(() => [bar, cube, plane].map((each) => each.setAttribute("compat", "polycss")));
    await expect.poll(look).toEqual([120, 145, 2, 152]);
  });

  test("a frame lies on its rectangle, under what stands on it, and unknown markup is reported", async () => {
    const src = rig.server.page("<body style='background: #0f0'>");
    const page = await openFlat(
      rig,
      `<poly-scene rot-x=0 rot-y=0 zoom=2 auto-center style="width: 400px; height: 400px"><poly-iframe src=${src} width=80 height=50></poly-iframe>
      <poly-box size=10 color=red position=0,20,10 exclude-from-auto-center palette=red></poly-box><poly-plane position=0,900,0 exclude-from-auto-center></poly-plane><poly-fog></poly-fog></poly-scene>`,
    );
    const brightest = async () => {
      const pixel = await pixelsOf(page);
      return [pixel(125, 155), pixel(275, 245), pixel(240, 200), pixel(200, 145)].map((rgb) =>
        rgb.map((byte) => Number(byte > 127)).join(""),
      );
    };
    await expect.poll(brightest).toEqual(["010", "010", "100", "111"]);
    expect(await page.evaluate(() => CSSVR.problems().map(({ cause }) => cause))).toEqual([
      "<poly-fog> is not supported.",
      "The attribute palette is not supported.",
    ]);
  });

  test("first person keeps within its pitch, and can be held in place", async () => {
    const page = await openFlat(
      rig,
      `<poly-scene id=world rot-x=90 perspective=400 style="height: 400px"><poly-box></poly-box><poly-first-person-controls id=walk max-pitch=100 move-enabled=false></poly-first-person-controls></poly-scene>`,
    );
    const drag = async (button) => {
      await page.mouse.move(100, 390);
      await page.mouse.down({ button });
      await page.mouse.move(100, 10, { steps: 2 });
      await page.mouse.up({ button });
      return page.evaluate(() => models.scene(world).camera);
    };
    await drag("left");
    expect(await drag("right")).toMatchObject({ rotX: 100, target: [0, 0, 1.7] });
    await page.evaluate(() =>
      Object.entries({ "max-pitch": 170, "look-enabled": false }).map((pair) => walk.setAttribute(...pair)),
    );
    expect((await drag("left")).rotX).toBe(100);
  });
});

describe("from the toolbar", () => {
  const isShown = (selector) =>
    document.querySelector(selector)?.checkVisibility({ visibilityProperty: true }) ?? false;

  test("3d-model-element's canvas is hidden, although a sheet places it", async () => {
    const eyes = await enterByToolbar(await rig.open(`${FAULTS}overlay-canvas.html`));
    await expectInEyes(eyes, isShown, true, "[data-vr-leaf]");
    await expectInEyes(eyes, isShown, false, "canvas");
  });

  test("PolyCSS's scenes have depth: redrawn from markup with its camera, or mirrored where script has built them", async () => {
    const page = await rig.open("/fixtures/scenes/polycss-script.html");
    const eyes = await enterByToolbar(page);
    await expectInEyes(eyes, isShown, false, "#declared b");
    const shape = async () => {
      const { width, height } = await leafBox(eyes[0], "#declared");
      return [width, height].map((side) => Math.round(side / 10) * 10);
    };
    await expect.poll(shape).toEqual([60, 20]);
    await page.evaluate(
      () => (declared.querySelector(".polycss-scene").style.transform = "scale(0.04) rotateX(0deg) rotate(90deg)"),
    );
    await expect.poll(shape).toEqual([40, 120]);
    for (const id of ["#bare", "#scripted"]) {
      await expectInEyes(eyes, isShown, true, `${id} b`);
      const [left, right] = await Promise.all(
        eyes.map((eye) => eye.evaluate((query) => document.querySelector(query).getBoundingClientRect().x, `${id} b`)),
      );
      expect(left - right, id).toBeGreaterThan(0.3);
    }
  });

  test("<model> shows its first readable source, with a decoder where it needs one, and otherwise its fallback", async () => {
    const io = new NodeIO()
      .registerExtensions([KHRDracoMeshCompression])
      .registerDependencies({ "draco3d.encoder": await draco.createEncoderModule() });
    const file = await io.read(`.${LIGHTHOUSE}`);
    file.createExtension(KHRDracoMeshCompression).setRequired(true);
    rig.server.route("/draco.glb", await io.writeBinary(file));
    const page = await rig.open(
      `<!doctype html><model id=good stagemode=orbit><source src=/none.glb><source src=/draco.glb><b>Good</b></model><model id=bad src=/none.glb><b>Bad</b></model>`,
    );
    const eyes = await enterByToolbar(page);
    const shown = () =>
      ["#good [data-vr-leaf]", "#good vrbutton", "#good b", "#bad b", "#bad vrstatus"].map(
        (query) => !!document.querySelector(query)?.checkVisibility({ visibilityProperty: true }),
      );
    await expectInEyes(eyes, shown, [true, true, false, true, false]);
    await expect.poll(() => page.workers().length).toBe(1);
  });

  test("the real <model-viewer> becomes polygons, and is followed in all that it does", async () => {
    const io = new NodeIO();
    const card = await io.read(`.${FAULTS}gltf-opaque-with-alpha.gltf`);
    const floats = (type, values) =>
      card.createAccessor("", card.getRoot().listBuffers()[0]).setType(type).setArray(Float32Array.from(values));
    for (const [name, x] of Object.entries({ Left: -1, Right: 1 })) {
      const sampler = card.createAnimationSampler().setInput(floats("SCALAR", [0, 1]));
      sampler.setOutput(floats("VEC3", [x, 0, 0, x, 0.1, 0]));
      const channel = card.createAnimationChannel().setSampler(sampler).setTargetPath("translation");
      card.createAnimation(name).addSampler(sampler).addChannel(channel.setTargetNode(card.getRoot().listNodes()[0]));
    }
    rig.server.route("/card.glb", await io.writeBinary(card));
    const page =
      await rig.open(`<!doctype html><script type=module src=/node_modules/@google/model-viewer/dist/model-viewer.min.js></script>
      <model-viewer id=viewer src=/card.glb poster=${FAULTS}green.png camera-controls interaction-prompt=none min-camera-orbit="auto auto 1m" max-camera-orbit="auto auto 9m"
        style="width: 300px; height: 200px"><i id=spot slot=hotspot-1 data-position="1m 0m 0m" data-normal="0 0 1"></i></model-viewer>
      <model-viewer id=unread src=/none.glb poster=${FAULTS}green.png reveal=manual style="height: 50px"></model-viewer>`);
    await expect.poll(() => page.evaluate(() => viewer.loaded)).toBe(true);
    const set = (attributes) =>
      page.evaluate(async (given) => {
        for (const pair of Object.entries(given)) viewer.setAttribute(...pair);
        await viewer.updateComplete;
        viewer.jumpCameraToGoal();
      }, attributes);
    await set({ "camera-orbit": "0deg 90deg 5m" });
    await page.evaluate(() =>
      ["load", "error", "progress"].map((type) =>
        viewer.addEventListener(type, (event) => (window.heard ||= !event.detail?.reason)),
      ),
    );
    const eyes = await enterByToolbar(page);
    const metre = 100 / 5 / Math.tan(((await page.evaluate(() => viewer.getFieldOfView())) * Math.PI) / 360);
    /** Of the card, which is two metres wide, and of the hotspot on its edge: in metres from the middle of the box. */
    const expectAt = (left: number, right: number, hotspot: number) =>
      expect
        .poll(async () => {
          const box = await leafBox(eyes[0], "vrmesh:not([data-vr-moving])");
          const [middle, x] = await eyes[0].evaluate(() => [viewer.offsetLeft + 150, spot.getBoundingClientRect().x]);
          return [box.left, box.left + box.width, x].map((px) => (px - middle) / metre);
        })
        .toEqual([left, right, hotspot].map((value) => expect.closeTo(value, 1)));
    await expectAt(-1, 1, 1);
    const pagesOwn = () =>
      [viewer.shadowRoot.querySelector(".userInput"), unread.shadowRoot.querySelector("#default-poster")].map((each) =>
        each.checkVisibility({ visibilityProperty: true }),
      );
    await expectInEyes(eyes, pagesOwn, [false, true]);

    await set({ "camera-orbit": "60deg 90deg 5m" });
    await expectAt(-0.426, 0.605, 0.605);
    for (let press = 0; press < 2; press++) await eyes[0].evaluate(() => document.querySelector("vrbutton").click());
    await expectAt(-1, 1, 1);
    await set({ "camera-orbit": "60deg 90deg 5m", "camera-target": "0.5m 0m 0m" });
    await expectAt(-1.5, 0.5, 0.5);

    await set({ "animation-name": "Right", autoplay: "" });
    await expectInEyes(eyes, isShown, true, "[data-vr-moving] [data-vr-leaf]");
    await page.evaluate(() => viewer.pause());
    await expectAt(-0.5, 1.5, 0.5);

    await set({ "auto-rotate": "", "auto-rotate-delay": 0, "rotation-per-second": "200deg" });
    await expectInEyes(eyes, () => getComputedStyle(spot).opacity, "0.25");
    expect(await page.evaluate(() => [window.heard ?? false, viewer.children.length])).toEqual([false, 1]);
  });

  test("a spinning model is whole in every frame", async () => {
    const page =
      await rig.open(`<!doctype html><style>html { background: #00f } @keyframes spin { to { rotate: y 1turn } }</style>
      <x-model src=${FAULTS}hidden-inner-shell.obj style="position: fixed; inset: 0; margin: auto; width: 300px; height: 300px; animation: spin 12s linear infinite"></x-model>`);
    const eyes = await enterByToolbar(page);
    await expectInEyes(eyes, isShown, true, "[data-vr-moving] [data-vr-leaf]");
    const { width, height } = page.viewportSize();
    for (let shot = 0; shot < 8; shot++) {
      await nextFrames(page, 3);
      const pixel = await pixelsOf(page);
      const reds = Array.from(
        { length: 60 * 25 },
        (_, i) => pixel(width / 4 - 30 + (i % 60), height / 2 + 12 + Math.floor(i / 60))[0],
      );
      expect(Math.min(...reds)).toBeGreaterThan(110);
    }
  });
});

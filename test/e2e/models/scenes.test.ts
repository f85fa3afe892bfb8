import { describe, expect, test } from "vitest";
import { leafBox, openFlat, pixelsOf, settled } from "../../support/models.ts";
import { expectInEyes, nextFrames, useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ hasTouch: true });
const ROBOT = "/fixtures/models/robot.glb";

/** A 400 px square, seen from straight above unless the camera says otherwise: world x runs down and y to the right. */
const scene = (content: string, own = "", camera = 'rot-x="0" rot-y="0" zoom="2"', tag = "poly-camera") =>
  `<div style="width: 400px; height: 400px"><${tag} ${camera}><poly-scene id="world" ${own}>${content}</poly-scene></${tag}></div>`;
const cameraOf = (page) => page.evaluate(() => models.scene(world).camera);

async function drag(page, [x, y]: number[], [dx, dy]: number[], button = "left") {
  await page.mouse.move(x, y);
  await page.mouse.down({ button });
  await page.mouse.move(x + dx, y + dy, { steps: 3 });
  await page.mouse.up({ button });
}

test("every shape and helper draws, at its default size", async () => {
  const widths = {
    box: 1,
    plane: 100,
    ring: 105,
    sphere: 100,
    cylinder: 100,
    cone: 100,
    torus: 130,
    tetrahedron: 115,
    octahedron: 100,
    icosahedron: 170,
    dodecahedron: 187,
    "axes-helper": 51,
  };
  const shapes = Object.keys(widths).map(
    (name, i) => `<poly-${name} position="0,${(i - 5.5) * 200},0"></poly-${name}>`,
  );
  const page = await openFlat(
    rig,
    `<poly-scene rot-x=0 rot-y=0 zoom=1 style="width: 2400px; height: 200px">${shapes.join("")}</poly-scene>`,
  );
  await page.setViewportSize({ width: 2400, height: 200 });
  const pixel = await pixelsOf(page);
  const range = [...Array(200).keys()];
  for (const [i, [name, width]] of Object.entries(widths).entries()) {
    const drawn = range.filter((x) => range.some((y) => Math.min(...pixel(i * 200 + x, y)) < 250));
    expect(drawn.at(-1) - drawn[0], name).toBeCloseTo(width, -0.7);
  }
});

test("meshes hide one another, follow their attributes and their group, and go when removed", async () => {
  const page = await openFlat(
    rig,
    scene(
      `<poly-mesh id=group><poly-box id=top size=20 color=red position="0,0,30"></poly-box></poly-mesh><poly-box size=60 color=blue></poly-box>`,
    ),
  );
  const isRedAt = async (x) => (await pixelsOf(page))(x, 200)[0] > 100;
  expect([await isRedAt(200), await isRedAt(245)]).toEqual([true, false]);
  await page.evaluate(() => group.setAttribute("position", "0,20,0"));
  await settled(page);
  expect([await isRedAt(200), await isRedAt(245)]).toEqual([false, true]);
  await page.evaluate(() => group.remove());
  await settled(page);
  expect(await isRedAt(245)).toBe(false);
});

describe("light", () => {
  const LIT = 'directional-direction="0,0,1" directional-intensity="2" ambient-intensity="0.5"';

  test("baked and dynamic agree, and a dynamic light moves by one custom property", async () => {
    const page = await openFlat(rig, scene('<poly-plane color="#fff"></poly-plane>', LIT));
    const grey = async () => (await pixelsOf(page))(200, 200)[0];
    // 2.5 ÷ π in linear light.
    expect(await grey()).toBeCloseTo(231, -0.5);
    await page.evaluate(() => world.setAttribute("texture-lighting", "dynamic"));
    await settled(page);
    expect(await grey()).toBeCloseTo(231, -0.5);
    const revision = await page.evaluate(() => models.inspect()[0].revision);
    await page.evaluate(() => world.style.setProperty("--vr-light-z", "0"));
    expect(await grey()).toBeCloseTo(111, -0.5);
    expect(await page.evaluate(() => models.inspect()[0].revision)).toBe(revision);
  });

  test.each(["projected", "live"])("a %s shadow falls away from the light, on the receiver only", async (mode) => {
    const content =
      '<poly-plane size=40 color="#fff" receive-shadow></poly-plane><poly-box size=20 position="0,0,30" cast-shadow></poly-box>';
    const page = await openFlat(rig, scene(content, `directional-direction="0,-1,1" render-mode=${mode}`));
    const pixel = await pixelsOf(page);
    expect(pixel(260, 200)[0] / pixel(140, 200)[0]).toBeCloseTo(0.75, 1);
    expect(pixel(290, 200)).toEqual([255, 255, 255]);
  });
});

describe("controls", () => {
  const BOX = "<poly-box size=40></poly-box>";

  test("orbit: by mouse, wheel, keys and pinch, and a drag is no click", async () => {
    const page = await openFlat(
      rig,
      scene(
        `${BOX}<poly-orbit-controls zoom-max=3></poly-orbit-controls>`,
        'onclick="window.clicked = true"',
        'zoom="2"',
      ),
    );
    await drag(page, [200, 200], [100, 50]);
    expect(await cameraOf(page)).toMatchObject({ rotY: expect.closeTo(15), rotX: expect.closeTo(50) });
    expect(await page.evaluate(() => window.clicked)).toBeUndefined();
    await page.mouse.wheel(0, -2000);
    await expect.poll(async () => (await cameraOf(page)).zoom).toBe(3);
    await page.keyboard.press("ArrowRight");
    await expect.poll(async () => (await cameraOf(page)).rotY).toBeCloseTo(45);
    const cdp = await rig.context.newCDPSession(page);
    const touch = (type, gap) =>
      cdp.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: gap
          ? [
              { x: 200 - gap, y: 200 },
              { x: 200 + gap, y: 200 },
            ]
          : [],
      });
    for (const [type, gap] of [
      ["touchStart", 100],
      ["touchMove", 50],
      ["touchEnd", 0],
    ])
      await touch(type, gap);
    await expect.poll(async () => (await cameraOf(page)).zoom).toBeCloseTo(1.5);
  });

  test("orbit: turns by itself, unless the user prefers reduced motion", async () => {
    const page = await openFlat(rig, scene(`${BOX}<poly-orbit-controls animate-speed=1></poly-orbit-controls>`));
    await expect.poll(async () => (await cameraOf(page)).rotY).toBeGreaterThan(5);
    await page.emulateMedia({ reducedMotion: "reduce" });
    await nextFrames(page);
    const { rotY } = await cameraOf(page);
    await nextFrames(page, 10);
    expect((await cameraOf(page)).rotY).toBe(rotY);
  });

  test("map: the ground follows the pointer", async () => {
    const page = await openFlat(
      rig,
      scene("<poly-plane size=10></poly-plane><poly-map-controls></poly-map-controls>", "", 'zoom="2"'),
    );
    await drag(page, [100, 100], [60, 30]);
    await expect.poll(() => leafBox(page)).toMatchObject({ x: expect.closeTo(260, 0), y: expect.closeTo(230, 0) });
  });

  test("first person: walks toward what is ahead, and looks by dragging", async () => {
    const content =
      '<poly-box size=2 position="-12,0,1.7"></poly-box><poly-first-person-controls move-speed=2></poly-first-person-controls>';
    const page = await openFlat(
      rig,
      scene(content, "", 'rot-x="90" rot-y="0" zoom="50" perspective="440"', "poly-perspective-camera"),
    );
    expect(await leafBox(page)).toMatchObject({ width: expect.closeTo(80, 0), y: expect.closeTo(200, 0) });
    await page.focus("vrview");
    await page.keyboard.down("w");
    await expect.poll(async () => (await leafBox(page)).width).toBeGreaterThan(85);
    await page.keyboard.up("w");
    await drag(page, [50, 50], [60, 0]);
    await expect.poll(async () => (await leafBox(page)).x).toBeLessThan(150);
  });

  test("select and handles: a click selects, a drag on an arrow moves, and a miss clears", async () => {
    const page = await openFlat(
      rig,
      scene(
        `<poly-box id=crate size=40></poly-box><poly-select></poly-select><poly-transform-controls></poly-transform-controls>`,
      ),
    );
    await page.evaluate(() => {
      addEventListener("polycss:select", ({ detail }) => (window.selection = detail.selection.map(({ id }) => id)));
      addEventListener("polycss:object-change", ({ detail }) => (window.position = detail.position));
    });
    await page.mouse.click(220, 220);
    await expect.poll(async () => (await leafBox(page, "poly-transform-controls")).count).toBeGreaterThan(10);
    await drag(page, [262, 200], [40, 15]);
    expect(await page.evaluate(() => [selection, position])).toEqual([["crate"], [0, expect.closeTo(20), 0]]);
    await page.mouse.click(20, 380);
    await expect.poll(async () => (await leafBox(page, "poly-transform-controls")).count).toBe(0);
    expect(await page.evaluate(() => selection)).toEqual([]);
  });

  test("a viewpoint's button sets the camera", async () => {
    const page = await openFlat(
      rig,
      scene(`${BOX}<poly-viewpoint name=side label="From the side" target="0,30,0" rot-x=90></poly-viewpoint>`),
    );
    await page.getByRole("button", { name: "From the side" }).click();
    await expect.poll(() => cameraOf(page)).toMatchObject({ rotX: 90, target: [0, 30, 0] });
  });

  test("in VR, a dwell on a button turns the orbit in both eyes", async () => {
    const style = "<style>div { position: fixed; left: calc(50% - 200px); bottom: calc(50% - 26px) }</style>";
    const { page, eyes } = await rig.start(style + scene(`${BOX}<poly-orbit-controls></poly-orbit-controls>`), {
      dwell: true,
      dwellTime: 200,
    });
    await settled(page);
    const offset = await eyes[0].evaluate(() => {
      const { x, width } = document.querySelector("vrbutton").getBoundingClientRect();
      return x + width / 2 - innerWidth / 2;
    });
    await page.evaluate((x) => {
      document.querySelector("div").style.translate = `${-x}px`;
      CSSVR.look({ yaw: 20 });
    }, offset);
    await nextFrames(page, 3);
    await page.evaluate(() => CSSVR.look({ yaw: 0 }));
    await expectInEyes(eyes, () => document.querySelectorAll("vrbutton.vr__selected").length, 1);
    await expect
      .poll(() => page.evaluate(async () => (await CSSVR.models()).scene(world).camera.rotY))
      .toBeCloseTo(-30);
    for (const eye of eyes) await expect.poll(async () => (await leafBox(eye)).width).toBeGreaterThan(100);
  });
});

describe("script", () => {
  test("loads a mesh, builds a scene, adds and removes meshes and reads its figures", async () => {
    const page = await openFlat(rig, `<div id=stage style="height: 300px"></div>`);
    const result = await page.evaluate(async (src) => {
      const scene = models.createScene(stage, { camera: { zoom: 3 }, controls: "orbit" });
      const model = await models.loadMesh(src);
      const [first] = await Promise.all([0, 50].map((y) => scene.add(model, { position: [0, y, 0] }).ready()));
      const both = scene.stats();
      first.remove();
      await models.settled();
      const failure = await scene
        .add("/missing.glb")
        .ready()
        .catch(({ message }) => message);
      return { both, inPage: stage.querySelectorAll("[data-vr-leaf]").length, one: scene.stats(), failure };
    }, ROBOT);
    expect(result.both).toMatchObject({ meshes: 2, triangles: 2 * result.one.triangles });
    expect([result.inPage > 50, result.one.leaves, result.failure]).toEqual([
      true,
      result.inPage,
      expect.stringMatching(/missing.glb.*404/),
    ]);
  });

  test("chooses, plays, pauses, seeks and ends clips", async () => {
    const page = await openFlat(
      rig,
      `<x-model id=robot src=${ROBOT} animation=Wave paused></x-model><x-model src=${ROBOT} animation=Fly></x-model>`,
    );
    const pose = () =>
      page.evaluate(() =>
        robot.innerHTML
          .match(/matrix\([^)]*\)/g)
          .sort()
          .join(),
      );
    const seek = (seconds) => page.evaluate((time) => models.mesh(robot).seek(time), seconds).then(() => settled(page));
    const first = await pose();
    await seek(0.3);
    expect(await pose()).not.toBe(first);
    await seek(0);
    expect(await pose()).toBe(first);
    await page.evaluate(() => models.mesh(robot).play("Walk", { loop: false, speed: 5 }));
    await expect.poll(() => page.evaluate(() => models.mesh(robot).paused)).toBe(true);
    const [time, clips] = await page.evaluate(() => [models.mesh(robot).currentTime, models.mesh(robot).clips]);
    expect(time).toBe(clips.find(({ name }) => name === "Walk").duration);
    expect(await page.evaluate(() => CSSVR.problems()[0].cause)).toMatch(/animation="Fly".*Walk, Wave, Dance/);
  });
});

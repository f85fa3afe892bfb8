import { PNG } from "pngjs";
import { describe, expect, test } from "vitest";
import { EXTENSION } from "../../support/browser.ts";
import { enterByToolbar, expectInEyes, LIBRARY_TAG, useBrowser } from "../../support/vr.ts";
import { PIXEL } from "../../unit/formats/samples.ts";

const rig = useBrowser({ extension: EXTENSION });
const ONE = `voxels='[{"x":0,"y":0,"z":0,"color":"lime"}]'`;
const FLOOR = `voxels='${JSON.stringify(Array.from({ length: 36 }, (_, i) => ({ x: i % 6, y: Math.floor(i / 6), z: 0, color: "#fff" })))}'`;
const countLeaves = () => document.querySelectorAll("vrleaf:not([data-vr-spare])").length;

/** A scene seen from straight above, at 40 px to a cell, with the origin at 200, 200. World x runs down the screen. */
async function open(attributes = "", { script = "", headers = undefined } = {}) {
  const page = await rig.open(
    `<!doctype html>${LIBRARY_TAG}<body style="margin: 0; background: #000">
    <poly-camera rot-x="0" rot-y="0" zoom="40" style="width: 400px; height: 400px"><poly-scene>
      <poly-voxels id="v" ${attributes}></poly-voxels></poly-scene></poly-camera>
    <script>
      const events = [];
      for (const type of ["load", "error", "cssvr:trace"]) v.addEventListener(type, ({ detail }) => events.push({ type, ...detail }));
      ${script}
    </script>`,
    headers,
  );
  await page.evaluate(() => CSSVR.defineElements());
  const pixel = async (x, y) => {
    const clip = { x: 220 + y * 40, y: 220 + x * 40, width: 1, height: 1 };
    return [...PNG.sync.read(await page.screenshot({ clip })).data.subarray(0, 3)];
  };
  const hueAt = async (x, y) => (await pixel(x, y)).map((value, i) => (value > 100 ? "rgb"[i] : "")).join("");
  return Object.assign(page, {
    pixel,
    shows: (x, y, hue) => expect.poll(() => hueAt(x, y)).toBe(hue),
    events: (type) => page.evaluate((wanted) => events.filter((event) => event.type === wanted), type),
  });
}

describe("from script", () => {
  test("draws an array, then each edit", async () => {
    const page = await open("", {
      script: 'v.voxels = [{ x: 0, y: 0, z: 0, color: "#f00" }, { x: 1, y: 0, z: 0, color: "blue" }]',
    });
    await page.shows(0, 0, "r");
    await page.shows(1, 0, "b");
    await page.evaluate(() => [v.set(-2, 1, 0, "lime"), v.unset(0, 0, 0)]);
    await page.shows(-2, 1, "g");
    await page.shows(0, 0, "");
    expect(await page.evaluate(() => v.get(1, 0, 0))).toEqual({ x: 1, y: 0, z: 0, color: "#0000ff" });

    const text = await page.evaluate(() => [v.serialize(), v.clear()][0]);
    await expect.poll(() => page.evaluate(countLeaves)).toBe(0);
    await page.evaluate((stored) => v.deserialize(stored), text);
    await page.shows(-2, 1, "g");
    expect([page.errors, await page.events("error")]).toEqual([[], []]);
  });

  test("a bad call throws and loses nothing, and the voxels outlast leaving the page", async () => {
    const page = await open(ONE);
    await page.shows(0, 0, "g");
    await page.evaluate(() => v.set(1, 1, 0, "red"));
    await expect(page.evaluate(() => (v.voxels = [{ x: 0.5 }]))).rejects.toThrow(
      "Voxel 0: x, y and z must be whole numbers",
    );
    await expect(page.evaluate(() => v.deserialize("{}"))).rejects.toThrow("is not in the cssvr-voxels format");
    const camera = await page.evaluateHandle(() => document.body.removeChild(document.querySelector("poly-camera")));
    await expect.poll(() => page.evaluate(() => CSSVR.models().then((models) => models.inspect().length))).toBe(0);
    await camera.evaluate((element) => document.body.append(element));
    await page.shows(1, 1, "r");
  });

  test.each(["", "traced-light light-samples=8"])(
    "a script that never stops editing still gets pictures (%s)",
    async (light) => {
      const page = await open(`${FLOOR} ${light}`);
      await expect.poll(() => page.events("load")).toHaveLength(1);
      await page.evaluate(() => {
        let count = 0;
        setInterval(() => v.set(0, 0, 0, `rgb(255 0 ${count++ % 50})`));
      });
      await page.shows(0, 0, "r");
    },
  );

  test("paints textures, and reports one that is missing", async () => {
    const page = await open(ONE);
    await page.shows(0, 0, "g");
    await page.evaluate(
      (texture) => [v.set(1, 0, 0, { texture }), v.set(2, 0, 0, { color: "blue", texture: "/gone.png" })],
      rig.server.route("/red.png", PIXEL),
    );
    await page.shows(1, 0, "r");
    await page.shows(2, 0, "b");
    expect(await page.evaluate(() => CSSVR.problems())).toMatchObject([
      { place: "/gone.png", cause: expect.stringContaining("404") },
    ]);
  });

  test("the extension draws what the page's script has set, in both eyes", async () => {
    const page = await open("", { script: "v.voxels = [{ x: 0, y: 0, z: 0 }]" });
    await page.shows(0, 0, "rgb");
    const eyes = await enterByToolbar(page);
    await expectInEyes(eyes, () => document.querySelectorAll("vrleaf").length > 0, true);
    await page.evaluate(() => v.unset(0, 0, 0));
    await expectInEyes(eyes, countLeaves, 0);
  });
});

describe("from markup", () => {
  test("a file can be edited once it has loaded", async () => {
    const page = await open('src="/fixtures/models/garden.vox"');
    await expect.poll(() => page.events("load")).toHaveLength(1);
    await page.evaluate(() => v.set(-3, -3, 0, "blue"));
    await page.shows(-3, -3, "b");
    expect(await page.evaluate(() => v.voxels.length)).toBeGreaterThan(30_000);
  });

  test.each([
    ["/gone.vox", "/gone.vox: the server answered 404"],
    ["/fixtures/models/robot.glb", "holds triangles, not voxels"],
  ])("reports %s, and recovers", async (src, cause) => {
    const page = await open(`src="${src}"`);
    await expect.poll(() => page.events("error")).toMatchObject([{ message: expect.stringContaining(cause) }]);
    await page.evaluate((url) => (v.src = url), rig.server.route("/list.json", '[{"x":0,"y":0,"z":0,"color":"red"}]'));
    await page.shows(0, 0, "r");
  });

  test("a bad attribute is reported", async () => {
    const page = await open('voxels="[1]" traced-light time-of-day="25"');
    await expect
      .poll(() =>
        page.evaluate(() =>
          CSSVR.problems()
            .map(({ cause }) => cause.split(" is not valid")[0])
            .sort(),
        ),
      )
      .toEqual(['time-of-day="25"', 'voxels="[1]"']);
  });
});

describe("traced light", () => {
  const progressOf = async (page) => (await page.events("cssvr:trace")).map(({ progress }) => progress);

  test.each([
    ["worker", undefined],
    ["main", { "content-security-policy": "worker-src 'none'" }],
  ])("arrives in passes on the %s thread, on the same leaves", async (thread, headers) => {
    const page = await open(`${FLOOR}`, { headers });
    await page.shows(1, 1, "rgb");
    const before = await page.evaluate(countLeaves);
    await page.evaluate(() => {
      for (const [name, value] of Object.entries({
        "traced-light": "",
        "light-samples": 32,
        "sun-color": "#000",
        "sky-color": "#c00",
      }))
        v.setAttribute(name, value);
    });
    await expect.poll(() => progressOf(page)).toEqual([0.25, 0.5, 1]);
    await expect.poll(() => page.pixel(1, 1)).toEqual([204, 0, 0]);
    await expect.poll(() => page.evaluate(countLeaves)).toBe(before);
    expect(await page.evaluate(async () => (await CSSVR.models()).thread)).toBe(thread);
  });

  test("stops when the attribute goes", async () => {
    const script = 'v.addEventListener("cssvr:trace", () => v.removeAttribute("traced-light"), { once: true })';
    const page = await open(`${FLOOR} traced-light light-samples=4096 sun-color=#000 sky-color=#c00`, { script });
    await expect.poll(async () => (await progressOf(page)).length).toBeGreaterThan(0);
    await page.shows(1, 1, "rgb");
    await page.evaluate(() => [
      (events.length = 0),
      v.setAttribute("light-samples", 16),
      v.setAttribute("traced-light", ""),
    ]);
    await expect.poll(() => progressOf(page)).toEqual([0.5, 1]);
  });

  test("a scene that is too wide for it is drawn without, and reported", async () => {
    const page = await open(`traced-light voxels='[{"x":0,"y":0,"z":0,"color":"lime"},{"x":900,"y":900,"z":900}]'`);
    await expect.poll(() => page.evaluate(() => CSSVR.problems())).toMatchObject([{ code: "trace-failed" }]);
    await page.shows(0, 0, "g");
  });
});

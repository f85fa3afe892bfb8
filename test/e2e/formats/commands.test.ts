import { execFile } from "node:child_process";
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PNG } from "pngjs";
import { afterAll, describe, expect, test } from "vitest";
import { COMMAND } from "../../support/command.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { ROOT } from "../../support/server.ts";
import { useBrowser } from "../../support/vr.ts";
import { compressedSquare } from "../../unit/formats/compressed.ts";
import { PIXEL } from "../../unit/formats/samples.ts";

const { path, write, remove } = scratchFolder();
const model = (name) => join(ROOT, "fixtures/models", name);
const node = (...args) =>
  new Promise((done) =>
    execFile(process.execPath, args, { cwd: path() }, (error, out, err) => done({ code: error?.code ?? 0, out, err })),
  );
const cssvr = (...args) => node(COMMAND, ...args);
afterAll(remove);

describe("inspect", () => {
  test("prints what was read and how it would be drawn", async () => {
    const { out } = await cssvr("inspect", model("robot.glb"));
    expect(out).toMatch(
      /^Triangles +372$.*^Clips +Walk \(1.1 s\), Wave.*^Polygons +\d+$.*^Strategies +\d+ quad.*^Atlas +none$/ms,
    );
  });

  test("gives JSON", async () => {
    const found = JSON.parse((await cssvr("inspect", model("garden.vox"), "--json")).out);
    expect(found).toMatchObject({
      format: "vox",
      bounds: { min: [0, 0, 0] },
      atlas: { width: expect.any(Number) },
      warnings: [],
    });
    expect(found.polygons).toBeLessThan(found.exposedFaces / 10);
    expect(Object.values(found.strategies).reduce((a, b) => a + b)).toBe(found.polygons);
  });

  test("keeps control codes in names from the terminal", async () => {
    write("bell.obj", "o a\x1b[2Jb\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3");
    expect((await cssvr("inspect", "bell.obj")).out).toContain("a?[2Jb");
  });

  test.each([
    ["gone.glb", "there is no such file."],
    [".", "it is a folder."],
    ["cut.glb", "is cut short: it has 900 of its"],
  ])("exits with 1 for %s", async (name, cause) => {
    write("cut.glb", readFileSync(model("robot.glb")).subarray(0, 900));
    expect(await cssvr("inspect", name)).toMatchObject({
      code: 1,
      out: "",
      err: expect.stringContaining(`${name}: ${cause}`),
    });
  });
});

test.each(["Draco", "meshopt"])("the built command and the built mesh entry carry the %s decoder", async (name) => {
  write("packed.glb", await compressedSquare(name));
  write(
    "use.mjs",
    `import { readFileSync } from "node:fs";
    import { measureModel, readModel } from "${pathToFileURL(join(ROOT, "dist/lib/mesh.js"))}";
    console.log(measureModel(await readModel(readFileSync("packed.glb"), "packed.glb")).triangles);`,
  );
  expect(JSON.parse((await cssvr("inspect", "packed.glb", "--json")).out).triangles).toBe(2);
  expect(await node("use.mjs")).toEqual({ code: 0, out: "2\n", err: "" });
});

describe("export", () => {
  const rig = useBrowser();
  const ONLY_ITSELF = { "content-security-policy": "default-src 'none'; style-src 'unsafe-inline'; img-src data:" };
  async function open(...args) {
    expect(await cssvr("export", ...args, "-o", "pages/scene.html")).toMatchObject({ code: 0, err: "" });
    return rig.open(readFileSync(path("pages/scene.html"), "utf8"), ONLY_ITSELF);
  }

  test("shows a textured model the right way up, with no script and no other file", async () => {
    const picture = new PNG({ width: 1, height: 2 });
    picture.data.set([...PNG.sync.read(Buffer.from(PIXEL)).data, 0, 255, 0, 255]);
    write("t.png", PNG.sync.write(picture));
    write("card.mtl", "newmtl m\nmap_Kd -clamp on t.png");
    write(
      "card.obj",
      "mtllib card.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 0 1\nf 1/1 2/1 3/2 4/2",
    );
    const page = await open("card.obj", "--yaw", "0", "--pitch", "0");
    const { data, width } = PNG.sync.read(await page.screenshot());
    const colorAt = (y) => [...data.subarray((y * width + 457) * 4).slice(0, 3)].map((value) => value > 128);
    expect([colorAt(90), colorAt(320), colorAt(30)]).toEqual([
      [true, false, false],
      [false, true, false],
      [false, false, false],
    ]);
    expect(await page.locator("[data-vr-leaf]").count()).toBe(1);
  });

  test("spins by CSS, unless the user wants less motion", async () => {
    const page = await open(model("balloon.glb"), "--spin");
    const animations = () => page.evaluate(() => document.getAnimations().length);
    expect(await animations()).toBe(1);
    await page.emulateMedia({ reducedMotion: "reduce" });
    await expect.poll(animations).toBe(0);
  });

  test.skipIf(process.platform === "win32")("a file's name stays text", async () => {
    const name = '"><img src=x>&amp;';
    copyFileSync(model("balloon.glb"), path(`${name}.glb`));
    const page = await open(`${name}.glb`);
    expect([
      await page.title(),
      await page.getAttribute("figure", "aria-label"),
      await page.locator("img").count(),
    ]).toEqual([name, name, 0]);
  });

  test("never writes over the model, nor writes a page for a bad one", async () => {
    write("keep.obj", "v 0 0 0\nf 1 2 3");
    expect(await cssvr("export", "keep.obj", "-o", "./keep.obj")).toMatchObject({ code: 2 });
    expect(await cssvr("export", "keep.obj", "-o", "bad.html")).toMatchObject({ code: 1 });
    expect([readFileSync(path("keep.obj"), "utf8"), existsSync(path("bad.html"))]).toEqual(["v 0 0 0\nf 1 2 3", false]);
  });
});

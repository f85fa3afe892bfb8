// What each release exported and stored, against today's build.
import { execFile } from "node:child_process";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, onTestFinished, test } from "vitest";
import { extensionWorker } from "../../cli/browser/launch.ts";
import { readRecording } from "../../devtools/frames/recording.ts";
import { forEachCell } from "../../engine/mesh/voxels/grid.ts";
import { exports } from "../../package.json";
import { EXTENSION } from "../support/browser.ts";
import { scratchFolder } from "../support/scratch.ts";
import { ROOT } from "../support/server.ts";
import { expectInEyes, eyesOf, LIBRARY_TAG, useBrowser } from "../support/vr.ts";

const rig = useBrowser({ extension: EXTENSION, hostAccess: true });
const run = promisify(execFile);
const load = (name: "." | "./mesh") => import(join(ROOT, exports[name].default));
/** How large the panel hangs, and where the left eye's optical centre is. */
const viewOf = (eye) =>
  eye.evaluate(() => [frameElement.style.transform, frameElement.closest(".vr__viewport").style.perspectiveOrigin]);

describe.each(readdirSync(join(ROOT, "fixtures/released")))("release %s", (release) => {
  const read = (name: string) => readFileSync(join(ROOT, "fixtures/released", release, name), "utf8");
  const names = JSON.parse(read("names.json"));

  /** The view that these options give when a script passes them. */
  async function viewWith(config, eyes: number) {
    const page = await rig.open(`<!doctype html>${LIBRARY_TAG}<h1>Title</h1>`);
    await page.evaluate((given) => CSSVR.start(given), config);
    return viewOf((await eyesOf(page, eyes))[0]);
  }

  test("its entry points, functions and result keys are there", async () => {
    const [library, mesh] = await Promise.all([load("."), load("./mesh")]);
    expect(Object.keys(exports)).toEqual(expect.arrayContaining(names.exports));
    expect(Object.keys(library)).toEqual(expect.arrayContaining(names.library));
    expect(Object.keys(mesh)).toEqual(expect.arrayContaining(names.mesh));
    const model = await mesh.readModel(readFileSync(join(ROOT, "fixtures/models/robot.glb")));
    const plan = await mesh.planModel(model);
    expect(Object.keys(model)).toEqual(expect.arrayContaining(names.modelKeys));
    expect(Object.keys(plan)).toEqual(expect.arrayContaining(names.planKeys));
    expect(Object.keys(plan.polygons[0])).toEqual(expect.arrayContaining(names.polygonKeys));
  });

  test("a program that uses all its types compiles", async () => {
    const app = scratchFolder({ "consumer.ts": read("consumer.ts") });
    onTestFinished(app.remove);
    // A copy, since through a link the types would find our own development packages.
    for (const path of ["package.json", "dist/lib"])
      cpSync(join(ROOT, path), app.path(`node_modules/cssvr-retrofit/${path}`), { recursive: true });
    const flags = "--noEmit --strict --target es2023 --module preserve --moduleResolution bundler".split(" ");
    const checked = await run(join(ROOT, "node_modules/.bin/tsc"), [...flags, "consumer.ts"], {
      cwd: app.path(),
    }).catch((error) => error);
    expect([checked.stdout, checked.code]).toEqual(["", undefined]);
  });

  test.each(Object.keys(names.flags))("cssvr %s takes its flags", async (command) => {
    const { stdout } = await run(process.execPath, [join(ROOT, "dist/cli/cssvr.js"), command, "--help"]);
    expect(stdout.match(/--[a-z-]+/g)).toEqual(expect.arrayContaining(names.flags[command]));
  });

  test("its recording and its voxels open whole", async () => {
    const { format, version, columns, ...recorded } = JSON.parse(read("recording.json"));
    expect(await readRecording(new File([read("recording.json")], `${recorded.name}.json`))).toMatchObject(recorded);
    const { deserializeVoxels } = await load("./mesh");
    const [grid, cells] = [deserializeVoxels(read("voxels.json")), []];
    forEachCell(grid, (x, y, z, value) => cells.push([x, y, z, grid.palette[value - 1].color]));
    expect(cells).toEqual([-1, 0].map((x) => [x, 2, 3, [255, 136, 0]]));
  });

  test("the library's stored settings are in force", async () => {
    const { values } = JSON.parse(read("library-settings.json"));
    const [expected, plain] = [
      await viewWith({ projection: "stereo", ...values }, 2),
      await viewWith({ projection: "stereo" }, 2),
    ];
    const page = await rig.open(`<!doctype html>${LIBRARY_TAG}<h1>Title</h1>`);
    await page.evaluate((text) => localStorage.setItem("cssvr:settings", text), read("library-settings.json"));
    await page.evaluate(() => CSSVR.start({ projection: "stereo" }));
    expect(await viewOf((await eyesOf(page))[0])).toEqual(expected);
    expect(expected).not.toEqual(plain);
    expect(await page.evaluate(() => [CSSVR.problems(), localStorage.clear()][0])).toEqual([]);
  });

  test("the extension's settings, site rule and site sheet are in force", async () => {
    const stored = JSON.parse(read("extension-storage.json").replaceAll("https://example.org", rig.server.origin));
    const expected = await viewWith(stored.settings.values, 1);
    const worker = await extensionWorker(rig.context);
    await worker.evaluate((values) => chrome.storage.local.set(values), stored);
    onTestFinished(() => worker.evaluate(() => chrome.storage.local.clear()));
    const eyes = await eyesOf(await rig.open("<!doctype html><h1>Title</h1>"), 1);
    await expectInEyes(eyes, () => getComputedStyle(document.querySelector("h1")).color, "rgb(1, 2, 3)");
    expect(await viewOf(eyes[0])).toEqual(expected);
    expect(await worker.evaluate((keys) => chrome.storage.local.get(keys), Object.keys(stored))).toEqual(stored);
  });
});

// The package as a user gets it, outside the checkout. By default it is packed from dist/ and installed offline.
// With CSSVR_INSTALL_FROM=git, npm clones the last commit and builds it, which needs the registry and some minutes.
import { execFile } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { build } from "vite";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import packageJson from "../../../package.json";
import { launch } from "../../support/browser.ts";
import { commandRig } from "../../support/command.ts";
import { MARKER_SCENE, redMarks } from "../../support/phone.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { ROOT, startServer } from "../../support/server.ts";
import { enterByToolbar, expectInEyes, eyesOf } from "../../support/vr.ts";

const files = scratchFolder({
  "app/package.json": '{ "name": "app", "private": true, "type": "module" }',
  "app/marker.html": `<!doctype html>${MARKER_SCENE}`,
  "app/square.obj": "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n",
  "app/index.html":
    '<!doctype html><x-model src="/models/square.obj"></x-model><script type="module" src="./main.ts"></script>',
  "app/main.ts": `import { type Config, look, start } from "cssvr-retrofit";
    const config: Partial<Config> = { projection: "stereo" };
    start(config).then(() => look({ yaw: 1 }));
    // @ts-expect-error The types are real, not "any".
    export const wrong: Partial<Config> = { projection: 3 };`,
});
const installed = files.path("app/node_modules/cssvr-retrofit");
const cssvr = commandRig({ command: files.path("app/node_modules/.bin/cssvr") });
const inApp = (program, ...args) => promisify(execFile)(program, args, { cwd: files.path("app") });

/** Packs a copy, because `npm pack` would rebuild the dist/ that other tests are reading. */
async function packAndInstall() {
  const { prepare: _, ...scripts } = packageJson.scripts;
  files.write("source/package.json", JSON.stringify({ ...packageJson, scripts }));
  cpSync(join(ROOT, "dist"), files.path("source/dist"), { recursive: true });
  const { stdout } = await inApp("npm", "pack", "--silent", files.path("source"));
  const dependencies = Object.keys(packageJson.dependencies).map((name) => {
    cpSync(join(ROOT, "node_modules", name), files.path(name), { recursive: true });
    return files.path(name);
  });
  await inApp("npm", "install", "--offline", "--no-audit", "--no-fund", `./${stdout.trim()}`, ...dependencies);
}

beforeAll(async () => {
  if (process.env.CSSVR_INSTALL_FROM !== "git") return packAndInstall();
  await inApp("npm", "install", "--no-audit", "--no-fund", `git+${pathToFileURL(ROOT)}`);
}, 900_000);
afterAll(async () => {
  await cssvr.close();
  files.remove();
});

describe("the installed package", () => {
  it("inspects, serves and shoots", async () => {
    const { stdout } = await inApp("node_modules/.bin/cssvr", "inspect", "square.obj", "--json");
    expect(JSON.parse(stdout)).toMatchObject({ triangles: 2, polygons: 1 });

    const { local } = await cssvr.serve(files.path("app/marker.html"), "--lan", "--host", "127.0.0.1");
    const page = await (await fetch(local, { headers: { accept: "text/html" } })).text();
    const scripts = [...page.matchAll(/src="([^"]+)"/g)].map(([, path]) => fetch(new URL(path, local)));
    expect((await Promise.all(scripts)).map((reply) => reply.status)).toEqual([200, 200]);

    const output = files.path("out.png");
    expect((await cssvr.run(["shot", files.path("app/marker.html"), "-o", output, "--size", "800x400"])).code).toBe(0);
    expect(redMarks(readFileSync(output)).left.x).toBeCloseTo(200, -1);
  });

  it("imports in Node without touching window, and has types", async () => {
    const script = `for (const name of ["window", "document"])
        Object.defineProperty(globalThis, name, { get() { throw new Error(name + " was touched"); } });
      const [{ start }, mesh] = await Promise.all([import("cssvr-retrofit"), import("cssvr-retrofit/mesh")]);
      console.log(typeof start, Object.keys(mesh).length > 0);`;
    expect((await inApp(process.execPath, "--input-type=module", "-e", script)).stdout).toBe("function true\n");
    const flags = "--noEmit --strict --target es2023 --module preserve --moduleResolution bundler".split(" ");
    const checked = await inApp(join(ROOT, "node_modules/.bin/tsc"), ...flags, "main.ts").catch((error) => error);
    expect([checked.stdout, checked.code]).toEqual(["", undefined]);
  });

  it("draws a model in a Vite app, and holds an extension that loads", async () => {
    expect(existsSync(join(installed, "dist/firefox/manifest.json"))).toBe(true);
    await build({ configFile: false, root: files.path("app"), base: "/app/", logLevel: "error" });
    const server = await startServer({ "/app/": files.path("app/dist"), "/models/": files.path("app") });
    const context = await launch({ extension: join(installed, "dist/chromium") });
    try {
      const page = await context.newPage();
      await page.goto(`${server.origin}/app/index.html`);
      await eyesOf(page);
      await expect.poll(() => page.frames()[1].locator("[data-vr-leaf]").count()).toBeGreaterThan(0);
      const plain = await context.newPage();
      await plain.goto(server.page("<!doctype html><h1>Plain</h1>"));
      await expectInEyes(await enterByToolbar(plain), () => document.querySelector("h1").textContent, "Plain");
    } finally {
      await Promise.all([context.close(), server.close()]);
    }
  });
});

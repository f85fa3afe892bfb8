// Sites that take charge of their own pages: service workers, and React hydrating the whole document.
import { join } from "node:path";
import { build } from "vite";
import { afterAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { certificateFor } from "../../../cli/serve/certificate.ts";
import { folderSite } from "../../../cli/serve/files/folder-site.ts";
import { listenFor } from "../../../cli/serve/listener.ts";
import { startServing } from "../../../cli/serve/serve.ts";
import { commandRig } from "../../support/command.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { ROOT } from "../../support/server.ts";
import { expectInEyes, eyesOf, useBrowser } from "../../support/vr.ts";

const rig = useBrowser();
const APP_SHELL = `
  const origin = "Names that the guard must not depend on", registration = null;
  addEventListener("install", (event) => event.waitUntil(caches.open("shell").then((cache) => cache.addAll(["/", "/name.js"]))));
  addEventListener("activate", (event) => event.waitUntil(clients.claim()));
  addEventListener("fetch", (event) => {
    const { url, mode } = event.request;
    const cached = () => caches.match(mode === "navigate" ? "/" : url).then((found) => found ?? new Response("Offline"));
    event.respondWith(url.endsWith("/mocked") ? new Response("By the worker") : cached());
  });`;
const site = (name: string, script = "") => ({
  [`${name}/index.html`]: `<!doctype html><h1>${name}</h1><script src="/name.js"></script><script>${script}</script>`,
  [`${name}/name.js`]: `document.title = "${name}"`,
});
const files = scratchFolder({
  ...site("classic", 'navigator.serviceWorker.register("/sw.js")'),
  "classic/sw.js": APP_SHELL,
  ...site("module", 'navigator.serviceWorker.register("/sw.js", { type: "module" })'),
  "module/sw.js": 'import "./shell.js";',
  "module/shell.js": APP_SHELL,
  ...site("later"),
});
afterAll(files.remove);

const folder = (name: string) => ({ folder: files.path(name), path: "/" });
const enterButton = (page) => page.getByRole("button", { name: "Enter VR" });
const namesOf = (page) =>
  page.evaluate(() => [document.querySelector("h1")?.textContent, document.title]).catch(() => []);
const controlled = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

async function serve(target, port = 0) {
  let output = "";
  const stop = await startServing(target, { port, print: (text) => (output += text) });
  onTestFinished(stop);
  const url = new URL(/This machine +(\S+)/.exec(output)[1]);
  return { stop, url: url.href, port: Number(url.port) };
}

async function plainServer(name: string) {
  const listener = await listenFor(folderSite(files.path(name)), { port: 0 });
  onTestFinished(listener.close);
  return { ...listener, url: `http://localhost:${listener.port}/` };
}

describe("an app-shell service worker", () => {
  it.each([
    ["classic", "served", async () => folder("classic")],
    ["module", "proxied", async () => ({ url: new URL((await plainServer("module")).url) })],
  ])("(%s, %s) runs, keeps the engine in, and leaves when another site has the port", async (name, _, target) => {
    const first = await serve(await target());
    const page = await rig.open(first.url);
    await controlled(page);
    await page.reload();
    expect(await page.evaluate(async () => (await fetch("/mocked")).text())).toBe("By the worker");
    await enterButton(page).click();
    await expectInEyes(await eyesOf(page), () => document.querySelector("h1").textContent, name);
    await page.evaluate(() => CSSVR.stop());

    first.stop();
    await serve(folder("later"), first.port);
    await page.reload();
    expect(await namesOf(page)).toEqual(["later", "later"]);
    expect(await page.evaluate(() => Promise.all([navigator.serviceWorker.getRegistrations(), caches.keys()]))).toEqual(
      [[], []],
    );
  });

  it("that already holds the port is evicted when the browser checks it for an update", async () => {
    const earlier = await plainServer("classic");
    const page = await rig.open(earlier.url);
    await controlled(page);
    earlier.close();
    await serve(folder("later"), earlier.port);
    await page.reload();
    await expect.poll(() => namesOf(page), { timeout: 30_000 }).toEqual(["later", "later"]);
    await enterButton(page).waitFor();
  });
});

it("proxies an https upstream whose certificate is trusted, and no other", async () => {
  vi.stubEnv("XDG_CACHE_HOME", files.path("cache"));
  const certificate = await certificateFor(["127.0.0.1"]).finally(vi.unstubAllEnvs);
  const upstream = await listenFor(folderSite(files.path("later")), { port: 0, certificate });
  const cssvr = commandRig();
  onTestFinished(async () => void (await Promise.all([cssvr.close(), upstream.close()])));
  const args = ["serve", `https://localhost:${upstream.port}`, "--port", "0"];
  expect((await cssvr.run(args)).stderr).toContain("NODE_EXTRA_CA_CERTS");
  const { output } = await cssvr.start(args, "Ctrl+C", {
    NODE_EXTRA_CA_CERTS: files.write("ca.pem", certificate.cert),
  });
  const url = `${/This machine +(\S+)/.exec(output())[1]}name.js`;
  for (const _ of ["a new connection", "a kept one"]) expect(await (await fetch(url)).text()).toContain("later");
});

describe.each([
  [18, { react: "react18", "react-dom": "react-dom18" }],
  [19, {}],
])("React %i, hydrating the whole document", (major, packages: Record<string, string>) => {
  it("finds the document that it rendered, flat and in VR, and a fresh render keeps the button", async () => {
    const [{ output }] = await build({
      configFile: false,
      logLevel: "error",
      define: { "process.env.NODE_ENV": '"development"' },
      resolve: { alias: packages },
      build: {
        write: false,
        minify: false,
        lib: { entry: join(ROOT, "fixtures/serve/react-document.js"), formats: ["iife"], name: "app" },
      },
    });
    files.write(`react${major}/app.js`, output[0].code);
    const renderer = await rig.open("<!doctype html>");
    await renderer.addScriptTag({ content: output[0].code });
    const { html, version } = await renderer.evaluate(() => ({ html: app.renderOnServer(), version: app.version }));
    expect(Number.parseInt(version, 10)).toBe(major);
    files.write(`react${major}/index.html`, `<!doctype html>${html}`);

    const page = await rig.open("about:blank");
    page.on("console", (message) => message.type() === "error" && page.errors.push(message.text()));
    const hydrate = (heading?: string) => page.evaluate((text) => app.hydrate(text), heading);
    await page.goto((await serve(folder(`react${major}`))).url);
    await enterButton(page).waitFor();
    expect(await hydrate()).toEqual({ keptHeading: true, recovered: [] });
    await enterButton(page).click();
    await eyesOf(page);
    await page.reload();
    await eyesOf(page);
    expect(await hydrate()).toEqual({ keptHeading: true, recovered: [] });
    expect(page.errors).toEqual([]);

    await page.evaluate(() => CSSVR.stop());
    await page.reload();
    expect((await hydrate("A mismatch of the page's own")).keptHeading).toBe(false);
    await enterButton(page).click();
    await eyesOf(page);
  });
});

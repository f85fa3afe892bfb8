import { renameSync } from "node:fs";
import { createServer } from "vite";
import { afterAll, describe, expect, it, onTestFinished } from "vitest";
import { listenFor } from "../../../cli/serve/listener.ts";
import { commandRig } from "../../support/command.ts";
import { openPhone, PIXEL, sensorOf } from "../../support/phone.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { currentEyes, expectInEyes, eyesOf, useBrowser } from "../../support/vr.ts";

// Chromium answers for these names itself.
const rig = useBrowser({
  args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost, EXCLUDE *.localhost"],
});
const cssvr = commandRig();
const HEAD = '<!doctype html><meta name="viewport" content="width=device-width">';
const files = scratchFolder({
  "site/index.html": `${HEAD}<meta name="cssvr" content="dwell-time=300">
    <a href="next.html" style="position: fixed; inset: 0 0 0 65%; background: #9cf">Next</a>`,
  "site/next.html": `${HEAD}<h1>Second page</h1>`,
  "my.cssvr.css": "h1 { color: rgb(0, 128, 0) }",
  "app/index.html": `${HEAD}<h1></h1><script type="module" src="/main.js"></script>`,
  "app/main.js": 'import "./style.css"; document.querySelector("h1").textContent = "From a module";',
  "app/style.css": "h1 { color: rgb(0, 128, 0) }",
});
const headingColour = () => getComputedStyle(document.querySelector("h1")).color;

afterAll(async () => {
  await cssvr.close();
  files.remove();
});

async function visit(url) {
  const page = await openPhone(rig.context, PIXEL, { ignoreHTTPSErrors: true });
  onTestFinished(() => page.close());
  await page.goto(url);
  return page;
}

describe("cssvr serve, on a Pixel with no extension", () => {
  it("over HTTPS: enters by tap, turns, dwell-clicks a link, stays in VR and takes an edited sheet", async () => {
    const served = await cssvr.serve(
      files.path("site"),
      "--lan",
      "--host",
      "127.0.0.1",
      "--css",
      files.path("my.cssvr.css"),
    );
    expect(served.output()).toMatch(/adb reverse tcp:(\d+) tcp:\1/);
    const page = await visit(served.lan);
    expect(page.url()).toMatch(/^https:\/\/127\.0\.0\.1:\d+\/$/);
    await page.getByRole("button", { name: "Enter VR" }).tap();
    await eyesOf(page);
    await page.waitForFunction(() => CSSVR.stats().layout && document.fullscreenElement);

    const sense = await sensorOf(page);
    await page.evaluate(() => addEventListener("deviceorientation", ({ alpha }) => (window.alpha = alpha)));
    await sense(90, 0, -90);
    await page.waitForFunction(() => window.alpha);
    await sense(68, 0, -90);
    await page.waitForURL("**/next.html");

    const eyes = await eyesOf(page);
    await expectInEyes(eyes, headingColour, "rgb(0, 128, 0)");
    // As editors save: a new file moved into place.
    renameSync(files.write("saving.tmp", "h1 { color: rgb(0, 0, 255) }"), files.path("my.cssvr.css"));
    await expectInEyes(eyes, headingColour, "rgb(0, 0, 255)");
    expect(await page.evaluate(headingColour)).toBe("rgb(0, 0, 0)");
    await expect.poll(served.output).toMatch(/Chrome on Android: \d+ fps/);

    await page.touchscreen.tap(26, 26);
    await eyesOf(page, 0);
    await page.reload();
    await page.getByRole("button", { name: "Enter VR" }).waitFor();
    expect(await currentEyes(page)).toEqual([]);
    expect(await served.stop()).toBe(0);
  });

  it("opens a model in a viewer, flat and in VR, with its name as text", async () => {
    const name = `"'><img src=x>&amp; #%41?.obj`;
    const served = await cssvr.serve(files.write(name, "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n"));
    const page = await visit(new URL("/", served.local).href);
    expect(await page.locator("img").count()).toBe(0);
    await page.getByRole("link", { name, exact: true }).tap();
    await page.waitForURL(served.local);
    expect([await page.title(), await page.textContent("h1"), await page.locator("img").count()]).toEqual([
      name,
      name,
      0,
    ]);
    const leavesIn = (frame) => frame.locator("[data-vr-leaf]").count();
    await expect.poll(() => leavesIn(page)).toBe(1);
    await page.getByRole("button", { name: "Enter VR" }).tap();
    const eyes = await eyesOf(page);
    await expect.poll(() => Promise.all(eyes.map(leavesIn))).toEqual([1, 1]);
  });

  it("runs the self-test, says what is wrong, and reports to nobody but the terminal", async () => {
    const served = await cssvr.serve(files.path("site"), "--lan", "--host", "127.0.0.1");
    const page = await openPhone(rig.context, { ...PIXEL, ratio: 1 }, { ignoreHTTPSErrors: true });
    onTestFinished(() => page.close());
    const hosts = new Set<string>();
    page.on("request", (request) => request.url().startsWith("http") && hosts.add(new URL(request.url()).host));
    await page.goto(served.lan);
    await page.getByRole("link", { name: "Set up" }).tap();
    await page.getByRole("link", { name: "self-test" }).tap();
    await page.getByRole("button", { name: "Start" }).tap();
    await page.getByText("Motion sensors: checking").waitFor();
    const sense = await sensorOf(page);
    for (let alpha = 0; await page.getByText("Motion sensors: checking").isVisible(); )
      await sense(++alpha % 360, 0, -90);

    const report = await page.getByLabel("Report").inputValue({ timeout: 90_000 });
    expect(report.split("\n").slice(3)).toEqual(
      [
        /Motion sensors: (.*\d+ readings a second|They answer)/,
        /\[good\] Full screen/,
        /Landscape lock: (Granted|Refused .*auto-rotate)/,
        /Wake lock: (Granted|Refused .*go dark)/,
        /Video frames: .*\d+ of 30 frames/,
        /on a page: \d+ fps with \d{4} elements/,
        /on a model: \d+ fps with \d{3} polygons/,
      ].map((line) => expect.stringMatching(line)),
    );
    expect(await page.evaluate(() => document.fullscreenElement)).toBeNull();
    expect([...hosts]).toEqual([new URL(served.lan).host]);
    await expect.poll(served.output).toContain(report.split("\n").at(-1));
  }, 150_000);

  it("carries a Vite dev server's hot reload into VR", async () => {
    const server = { host: "127.0.0.1", port: 0 };
    const vite = await createServer({ configFile: false, root: files.path("app"), logLevel: "silent", server });
    onTestFinished(() => vite.close());
    await vite.listen();
    const served = await cssvr.serve(vite.resolvedUrls.local[0], "--lan", "--host", "127.0.0.1");
    const page = await visit("about:blank");
    const connected = page.waitForEvent("websocket").then(async (socket) => {
      await socket.waitForEvent("framereceived");
      return socket.url();
    });
    await page.goto(served.lan);
    // Vite falls back to a direct connection, which a real phone could not make.
    expect(new URL(await connected).host).toBe(new URL(served.lan).host);
    await page.getByRole("button", { name: "Enter VR" }).tap();
    const eyes = await eyesOf(page);
    await expectInEyes(eyes, headingColour, "rgb(0, 128, 0)");
    files.write("app/style.css", "h1 { color: rgb(0, 0, 255) }");
    await expectInEyes(eyes, headingColour, "rgb(0, 0, 255)");
  });

  // Only Linux has a second loopback address, which stands for another machine.
  it.runIf(process.platform === "linux")("gives a site from elsewhere its own cookies, and no others", async () => {
    const respond = async ({ request, response }) => {
      response.writeHead(200, { "content-type": "text/html", "set-cookie": "server=1; Domain=example.com" });
      response.end(`${HEAD}<h1>${request.headers.cookie ?? "none"}</h1><script>document.cookie = "script=2"</script>`);
    };
    const admit = () => ({ url: new URL("http://127.0.0.2") });
    const elsewhere = await listenFor({ respond }, { port: 0, address: "127.0.0.2", admit });
    onTestFinished(elsewhere.close);
    const served = await cssvr.serve(`http://127.0.0.2:${elsewhere.port}/a?b`);
    const printed = new URL(/This machine +(\S+)/.exec(served.output())[1]);
    const other = { "set-cookie": "other=3; Domain=localhost" };
    const page = await visit(rig.server.page("<p>", other).replace("127.0.0.1", "localhost"));
    expect(await page.evaluate(() => document.cookie)).toBe("other=3");

    await page.goto(`http://localhost:${printed.port}/a?b`);
    expect([page.url(), await page.textContent("h1")]).toEqual([printed.href, "none"]);
    await page.reload();
    expect(await page.textContent("h1")).toBe("server=1; script=2");
    expect(await page.evaluate(() => [document.cookie, isSecureContext])).toEqual(["server=1; script=2", true]);
    await page.getByRole("button", { name: "Enter VR" }).tap();
    await eyesOf(page);
  });

  it("enters VR under a strict policy, which still holds for the page, and follows a scripted link", async () => {
    const policy = "default-src 'none'; script-src 'nonce-a' 'strict-dynamic'; require-trusted-types-for 'script'";
    const next = rig.server.page(`${HEAD}<h1>Next</h1>`);
    const upstream = rig.server.page(
      `${HEAD}<h1>Strict</h1><a>Next</a><script>window.ran = "forbidden"</script>
      <script nonce="a">document.querySelector("a").href = "${next}"</script>`,
      { "content-security-policy": policy },
    );
    const served = await cssvr.serve(upstream);
    const page = await visit(served.local);
    await page.getByRole("button", { name: "Enter VR" }).tap();
    await expectInEyes(await eyesOf(page), () => document.querySelector("h1").textContent, "Strict");
    expect(await page.evaluate(() => window.ran)).toBeUndefined();
    await page.evaluate(() => document.querySelector("a").click());
    await page.waitForURL(new URL(new URL(next).pathname, served.local).href);
    await eyesOf(page);
  });
});

import { existsSync, readFileSync } from "node:fs";
import { decode } from "jpeg-js";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { certificateFor } from "../../../cli/serve/certificate.ts";
import { listenFor } from "../../../cli/serve/listener.ts";
import { version } from "../../../package.json";
import { commandRig } from "../../support/command.ts";
import { CUBE } from "../../support/models.ts";
import { MARKER_SCENE, redMarks } from "../../support/phone.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { startServer, type TestServer } from "../../support/server.ts";
import { VIEWER_CODES } from "../../support/viewer-codes.ts";

// The wrapper keeps `cssvr open` off any real display.
const cssvr = commandRig({ browserFlags: "--headless=new" });
const files = scratchFolder({
  "marker.html": `<!doctype html>${MARKER_SCENE}`,
  "pages/a b.html": '<!doctype html><x-model id=above src="../cube.obj"></x-model>',
  ".kept/page.html": "",
  "cube.obj": CUBE,
  "slide.css": "\ufeff#marker { animation: slide 10s linear } @keyframes slide { to { translate: 0 10000px } }",
});
const marker = files.path("marker.html");
let server: TestServer;

beforeAll(async () => {
  server = await startServer();
});
afterAll(async () => {
  await Promise.all([cssvr.close(), server.close()]);
  files.remove();
});

async function expectRefusal(args, cause, env = {}) {
  const { code, stdout, stderr } = await cssvr.run(args, env);
  expect(stderr).toMatch(/^cssvr: .*\n$/);
  expect(stderr).toContain(cause);
  expect([code > 0, stdout]).toEqual([true, ""]);
}

describe("cssvr", () => {
  it("prints its version, and help with examples", async () => {
    expect((await cssvr.run(["--version"])).stdout).toBe(`${version}\n`);
    expect((await cssvr.run(["--help"])).stdout).toMatch(/serve.*open.*shot.*Examples:\n {2}cssvr serve/s);
    expect((await cssvr.run(["shot", "-h"])).stdout).toMatch(/--yaw DEGREES.*Examples:/s);
  });

  it.each([
    [["sreve"], 'Unknown command "sreve"'],
    [["serve", files.path("missing")], "No such file or folder"],
    [["serve", marker, "--css", files.path("missing.css")], "No such file"],
    [["serve", marker, "--lna"], "no option --lna"],
    [["serve", marker, "--port", "--lan"], "--port needs a value"],
    [["shot", marker, "--viewer", VIEWER_CODES[0].slice(0, 50)], "cut short"],
    [["shot", marker, "--root", files.path("missing")], "No such folder"],
    [["shot", marker, "--root", files.path("pages")], "is not inside"],
    [["shot", files.path(".kept/page.html"), "--root", files.path()], "dot-folder"],
    [["shot", "localhost:1", "--root", files.path()], "not an address"],
    [["shot", marker, "--size", "big"], "WIDTHxHEIGHT"],
    [["shot", marker, "-o", "out.gif"], ".png or .jpg"],
  ])("refuses %j in one line", (args, cause) => expectRefusal(args, cause));

  it("names a busy port", () =>
    expectRefusal(["serve", marker, "--port", `${server.port}`], `${server.port} is in use`));

  it("names a dead upstream", async () => {
    const gone = await startServer();
    await gone.close();
    await expectRefusal(["serve", gone.origin, "--port", "0"], `${gone.origin}: nothing is listening`);
  });

  it("proxies an https upstream only once its certificate is trusted", async () => {
    vi.stubEnv("XDG_CACHE_HOME", files.path());
    const certificate = await certificateFor(["127.0.0.1"]);
    vi.unstubAllEnvs();
    const admit = () => ({ status: 200, text: "secure" });
    const secure = await listenFor({}, { port: 0, certificate, admit });
    onTestFinished(secure.close);
    const args = ["serve", `https://127.0.0.1:${secure.port}`, "--port", "0"];
    await expectRefusal(args, "NODE_EXTRA_CA_CERTS");
    const served = await cssvr.start(args, "Ctrl+C", { NODE_EXTRA_CA_CERTS: files.write("ca.pem", certificate.cert) });
    expect(await (await fetch(/http:\S+/.exec(served.output())[0])).text()).toBe("secure\n");
  });
});

describe("cssvr shot", () => {
  it("turns the head, and holds a sheet's animation at --time", async () => {
    const output = files.path("out.png");
    const flags = ["--size", "800x400", "--yaw", "-10", "--css", files.path("slide.css"), "--time", "2.5"];
    expect(await cssvr.run(["shot", marker, "-o", output, ...flags])).toMatchObject({ code: 0, stderr: "" });
    const { width, height, left, right } = redMarks(readFileSync(output));
    const [focal, turn] = [200 / Math.tan((35 * Math.PI) / 180), (10 * Math.PI) / 180];
    expect([width, height]).toEqual([800, 400]);
    for (const [index, { x, y }] of [left, right].entries()) {
      expect(Math.abs(x - (200 + 400 * index + focal * Math.tan(turn)))).toBeLessThan(1.5);
      expect(Math.abs(y - (200 + (focal * 0.25) / Math.cos(turn)))).toBeLessThan(1.5);
    }
  });

  it("draws a URL for a viewer's lenses as a JPEG, whatever the page's policy", async () => {
    const url = server.page(`<!doctype html>${MARKER_SCENE}`, { "content-security-policy": "script-src 'none'" });
    const output = files.path("out.jpg");
    const flags = ["--size", "800x400", "--viewer", "cardboard-2014", "--ppi", "127", "--pitch", "10"];
    expect((await cssvr.run(["shot", url, "-o", output, ...flags])).code).toBe(0);
    const { data } = decode(readFileSync(output));
    // 5 px a millimetre: lenses 150 px from the middle and 160 px up, and 10° is 37 px.
    const isRed = (x, y) => data[(y * 800 + x) * 4] > 200 && data[(y * 800 + x) * 4 + 1] < 60;
    expect([isRed(250, 277), isRed(550, 277), isRed(200, 277), isRed(250, 255)]).toEqual([true, true, false, false]);
  });

  it("crosses the eyes with --projection, and refuses one that does not exist or has no lenses", async () => {
    const output = files.path("crossed.png");
    expect(
      (await cssvr.run(["shot", marker, "-o", output, "--size", "800x400", "--projection", "cross-eye"])).code,
    ).toBe(0);
    // The mark is far behind the screen, so each eye's picture of it lies outward; and the two are swapped.
    const { left, right } = redMarks(readFileSync(output));
    expect([left.x, right.x]).toEqual([expect.closeTo(204.5, 0), expect.closeTo(595.5, 0)]);
    await expectRefusal(["shot", marker, "--projection", "hologram"], "expected normal, stereo, anaglyph");
    await expectRefusal(
      ["shot", marker, "--projection", "anaglyph", "--viewer", "cardboard-2015"],
      "needs --projection stereo",
    );
  });

  it("reaches above a page's folder only with --root", async () => {
    const args = ["shot", files.path("pages/a b.html"), "-o", files.path("above.png"), "--size", "200x100"];
    expect((await cssvr.run(args)).stderr).toMatch(
      /^cssvr: warning: x-model#above: ..\/cube.obj: the server answered 404/,
    );
    expect(await cssvr.run([...args, "--root", files.path()])).toMatchObject({ code: 0, stderr: "" });
  });

  it("writes nothing for a page that is not there, or a broken model", async () => {
    await expectRefusal(["shot", `${server.origin}/missing.html`, "-o", files.path("none.png")], "answered 404");
    await expectRefusal(
      ["shot", files.write("bad.glb", "junk"), "-o", files.path("none.png"), "--size", "200x100"],
      "bad.glb",
    );
    expect(existsSync(files.path("none.png"))).toBe(false);
  });
});

describe("cssvr open", () => {
  it("opens the page with the extension, and VR on", async () => {
    const url = server.page(
      '<!doctype html><script>document.addEventListener("cssvr:start", () => fetch("/on"))</script>',
    );
    const opened = await cssvr.start(["open", url], "Close the browser", { DISPLAY: "unused" });
    await expect.poll(() => server.requests).toContain("GET /on");
    await opened.stop();
  });

  it.runIf(process.platform === "linux")("says so when there is no display", () =>
    expectRefusal(["open", marker], "no display", { DISPLAY: "", WAYLAND_DISPLAY: "" }),
  );
});

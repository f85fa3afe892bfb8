// `localhost` and `127.0.0.1` are two origins on the one loopback server.
import { describe, expect, test } from "vitest";
import { EXTENSION } from "../../support/browser.ts";
import { enterByToolbar, expectInEyes, useBrowser } from "../../support/vr.ts";

const colours = () => [...document.querySelectorAll("p")].map((p) => getComputedStyle(p).color).join(" ");
const [GREEN, BLACK] = ["rgb(0, 128, 0)", "rgb(0, 0, 0)"];
const elsewhere = (url: string) => url.replace("127.0.0.1", "localhost");
const SHEET = "#plain, #order { color: green } p:not(:hover)#rewritten { color: green } .vr__selected#never { top: 0 }";
const isRewritten = () =>
  document.adoptedStyleSheets.some((sheet) =>
    [...sheet.cssRules].some((rule) => rule.cssText.includes(":not(.vr__selected)")),
  );
const pageFor = (url: string) =>
  `<style>#order { color: red }</style><link rel=stylesheet href=${elsewhere(url)}><style>#after { color: green }</style><p id=plain><p id=order><p id=after><p id=imported>`;

describe("without host access", () => {
  const rig = useBrowser({ extension: EXTENSION });

  test("a sheet shared by CORS is rewritten, with its imports", async () => {
    const cors = { "access-control-allow-origin": "*" };
    rig.server.route("/cors/inner.css", "#imported { color: green }", cors);
    const { eyes } = await rig.start(
      pageFor(rig.server.route("/cors/outer.css", `@import "inner.css"; ${SHEET}`, cors)),
    );
    await expectInEyes(eyes, colours, [GREEN, GREEN, GREEN, GREEN].join(" "));
    await expectInEyes(eyes, isRewritten, true);
  });

  test("a fetched sheet that uses cssvr makes the page a scene", async () => {
    const url = rig.server.route("/cors/scene.css", "@media cssvr { p { top: 0 } }", {
      "access-control-allow-origin": "*",
    });
    const page = await rig.open(`<!doctype html><script src=/dist/lib/cssvr.js></script>${pageFor(url)}`);
    await page.evaluate(() => CSSVR.start());
    await expect.poll(() => page.evaluate(() => CSSVR.stats().layout)).toBe("scene");
  });

  test("any other stays on as it is, in its place in the cascade, and is reported", async () => {
    const url = rig.server.route("/closed.css", `${SHEET} #after { color: red }`);
    const page = await rig.open(`<!doctype html>${pageFor(url)}`);
    const warnings = [];
    page.on("console", (message) => warnings.push(message.text()));
    const eyes = await enterByToolbar(page);
    await expectInEyes(eyes, colours, [GREEN, GREEN, GREEN, BLACK].join(" "));
    await expectInEyes(eyes, isRewritten, false);
    await expect.poll(() => warnings.join("\n")).toMatch(/sheet-unreadable.*closed\.css.*no access to localhost/);
  });
});

describe("with host access", () => {
  const rig = useBrowser({ hostAccess: true });

  test("the background fetches it without cookies, and the page can reach neither the text nor the eyes", async () => {
    const cookies = [];
    rig.server.route("/private/inner.css", "#imported { color: green }");
    const url = rig.server.route("/private/outer.css", (request, response) => {
      if (request.headers["sec-fetch-dest"] !== "style") cookies.push(request.headers.cookie);
      response
        .writeHead(200, { "content-type": "text/css", "cache-control": "no-store" })
        .end(`@import "inner.css"; ${SHEET} #secret { top: 0 }`);
    });
    await rig.context.addCookies([
      { name: "session", value: "1", url: elsewhere(url), sameSite: "None", secure: true },
    ]);
    const page = await rig.open(`<!doctype html>${pageFor(url)}<script>
      window.heard = [];
      for (const type of ["message", "load", "focus", "toggle", "cssvr:hook-sheet"]) addEventListener(type, (event) => heard.push(event.composedPath()[0].localName, event.data, event.detail), true);
    </script>`);
    const eyes = await enterByToolbar(page);
    await expectInEyes(eyes, isRewritten, true);
    await expectInEyes(eyes, colours, [GREEN, GREEN, GREEN, GREEN].join(" "));
    await expectInEyes(eyes, () => document.querySelectorAll("link[href]").length, 1);
    expect(cookies.length).toBeGreaterThan(0);
    expect(cookies.filter(Boolean)).toEqual([]);
    const reachable = await page.evaluate(() => ({
      frames: window.length,
      shadow: document.querySelector("cssvr-overlay").shadowRoot,
      adopted: document.adoptedStyleSheets.length,
      text: /secret|iframe/.test(document.documentElement.outerHTML + JSON.stringify(heard)),
    }));
    expect(reachable).toEqual({ frames: 0, shadow: null, adopted: 0, text: false });
  });

  test("a redirect is not followed", async () => {
    const target = rig.server.route("/target.css", SHEET);
    const url = rig.server.route("/moved.css", (_, response) =>
      response.writeHead(302, { location: elsewhere(target) }).end(),
    );
    const page = await rig.open(`<!doctype html>${pageFor(url)}`);
    const warnings = [];
    page.on("console", (message) => warnings.push(message.text()));
    const eyes = await enterByToolbar(page);
    await expect.poll(() => warnings.join("\n")).toContain("redirects are not followed");
    await expectInEyes(eyes, colours, [GREEN, GREEN, GREEN, BLACK].join(" "));
  });
});

// The Firefox build, as shipped, entered by its toolbar button.
import type { Page } from "puppeteer-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { pixelAgreement, textBoxes, treeDifferences } from "../../support/compare.ts";
import { hasFirefox, launchFirefox } from "../../support/firefox.ts";
import { installMutator } from "../../support/mutations.ts";
import { startServer, type TestServer } from "../../support/server.ts";
import { SITES, siteUrl } from "../../support/sites.ts";
import { expectInEyes, eyesOf } from "../../support/vr.ts";

describe.skipIf(!hasFirefox)("Firefox", () => {
  let firefox: Awaited<ReturnType<typeof launchFirefox>>;
  let server: TestServer;
  let page: Page;
  let warnings: string[];

  beforeAll(async () => {
    [firefox, server] = await Promise.all([launchFirefox(), startServer()]);
  });
  afterEach(() => page?.close());
  afterAll(() => Promise.all([firefox?.browser.close(), server?.close()]));

  /** `settings` are given as the page would give them. */
  async function enter(url: string, isReady = () => true, settings = "") {
    page = await firefox.browser.newPage();
    warnings = [];
    page.on("console", (message) => message.text().startsWith("CSS VR") && warnings.push(message.text()));
    await page.goto(url);
    await expect.poll(() => page.evaluate(isReady)).toBeTruthy();
    if (settings) {
      const addMeta = (content) =>
        document.head.append(Object.assign(document.createElement("meta"), { name: "cssvr", content }));
      await page.evaluate(addMeta, settings);
    }
    await firefox.clickToolbar();
    await expect.poll(firefox.actionTitle).toBe("Leave VR");
    return eyesOf(page);
  }

  async function turn(key: string, steps: number) {
    await page.keyboard.down("Shift");
    for (let step = 0; step < steps; step++) await page.keyboard.press(key);
    await page.keyboard.up("Shift");
  }

  test.each(["bootstrap", "leaflet", "emotion", "lit", "chart"])(
    "%s is faithful at rest and after use",
    async (name) => {
      const [left, right] = await enter(
        await siteUrl(server, name),
        () => window.ready,
        "panelShape=viewport; depth=0",
      );
      await turn("ArrowUp", 12);
      await expect.poll(async () => (await pixelAgreement(page, left)).share).toBeGreaterThanOrEqual(0.995);
      await page.evaluate(() => document.querySelector("#act").click());
      await page.waitForFunction(SITES[name].done);
      await expect.poll(async () => (await pixelAgreement(page, right)).share).toBeGreaterThanOrEqual(0.995);
      await expectInEyes([left, right], textBoxes, await page.evaluate(textBoxes));
      expect(warnings).toEqual([]);
    },
  );

  test("both eyes equal the page after every random batch", async () => {
    const eyes = await enter(server.page("<!doctype html><div id=arena></div>"));
    await page.evaluate(installMutator, 7);
    for (let batch = 0; batch < 15; batch++) {
      await page.evaluate(() => mutate(40));
      for (const eye of eyes) await expect.poll(() => treeDifferences(eye)).toEqual([]);
    }
    expect(warnings).toEqual([]);
  });

  test("gaze hovers and dwell clicks under a strict policy, and a second click gives the page back", async () => {
    server.route("/gaze.css", "label { position: fixed; inset: 20% } label:hover { color: green }");
    const policy = "default-src 'none'; style-src 'self'; frame-src 'none'; require-trusted-types-for 'script'";
    const markup = "<!doctype html><link rel=stylesheet href=/gaze.css><label><input type=checkbox>Tick</label>";
    const eyes = await enter(server.page(markup, { "content-security-policy": policy }));
    await expectInEyes(eyes, () => [document.compatMode, getComputedStyle(document.querySelector("label")).color], [
      "CSS1Compat",
      "rgb(0, 128, 0)",
    ]);
    await turn("ArrowRight", 1);
    await expectInEyes(eyes, () => document.querySelector("input").checked, true);
    await firefox.clickToolbar();
    await expect
      .poll(() =>
        page.evaluate(
          () =>
            `<!doctype html>${document.head.innerHTML}${document.body.innerHTML}${document.documentElement.children.length}`,
        ),
      )
      .toBe('<!doctype html><link rel="stylesheet" href="/gaze.css"><label><input type="checkbox">Tick</label>2');
  });

  test("closed roots, frames, dialogs, script fonts and animations reach the eyes", async () => {
    const eyes = await enter(
      server.page(`<!doctype html><p id=host></p><iframe srcdoc="<p>Inner"></iframe><dialog id=box><input id=field></dialog><b id=moving style="position: relative">Go</b>
        <script>host.attachShadow({ mode: "closed" }).append("Closed"); document.fonts.add(new FontFace("Made", "local(Liberation Sans)"))</script>`),
    );
    await page.evaluate(() => {
      box.showModal();
      moving.animate({ left: "50px" }, { duration: 1, fill: "forwards" });
    });
    const read = () => [
      document.querySelector("#host").shadowRoot?.textContent,
      document.querySelector("iframe").contentDocument.body?.textContent,
      document.querySelector(":modal")?.id,
      document.fonts.size,
      getComputedStyle(document.querySelector("b")).left,
      parent.document.activeElement.id,
    ];
    await expectInEyes(eyes, read, ["Closed", "Inner", "box", 1, "50px", "field"]);
    expect(warnings).toEqual([]);
  });

  test("a cssvr page becomes a scene, and removing the extension gives it back", async () => {
    const eyes = await enter(`${server.origin}/fixtures/sites/cssvr-2017.html`);
    await expectInEyes(eyes, () => Math.round(document.querySelector("#near").getBoundingClientRect().width), 98);
    await firefox.uninstall();
    await page.waitForFunction(() => !document.querySelector("cssvr-overlay"));
  });
});

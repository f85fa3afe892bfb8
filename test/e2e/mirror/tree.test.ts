import { expect, test } from "vitest";
import { EXTENSION } from "../../support/browser.ts";
import { installMutator } from "../../support/mutations.ts";
import { enterByToolbar, expectEqualTrees, expectInEyes, eyesOf, nextFrames, useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ extension: EXTENSION });
const text = () => document.body.innerText.trim();

test.each([1, 2, 3, 4])("both eyes equal the page after every random batch (seed %i)", async (seed) => {
  const { page, eyes } = await rig.start("<div id=arena></div>");
  await page.evaluate(installMutator, seed);
  let largest = 0;
  for (let batch = 0; batch < 30; batch++) {
    largest = Math.max(largest, await page.evaluate((count) => mutate(count), 1 + ((batch * 17) % 60)));
    await nextFrames(page, 1);
    await expectEqualTrees(eyes);
  }
  expect(largest).toBeGreaterThan(5);
  expect(await page.evaluate(() => CSSVR.problems())).toEqual([]);
});

test("a change reaches both eyes in one frame, and leaves other copies alone", async () => {
  const { page, eyes } = await rig.start("<ul><li>a<li>b</ul>");
  for (const eye of eyes)
    await eye.evaluate(() => (parent.eyes ??= []).push({ document, first: document.querySelector("li") }));
  const seen = await page.evaluate(async () => {
    document.querySelector("ul").append(document.createElement("li"));
    const counts = new Set();
    while (!counts.has("3,3")) {
      await new Promise(requestAnimationFrame);
      counts.add(eyes.map((eye) => eye.document.querySelectorAll("li").length).join());
    }
    counts.delete("2,2");
    return { counts: [...counts], kept: eyes.map((eye) => eye.first.isConnected) };
  });
  expect(seen).toEqual({ counts: ["3,3"], kept: [true, true] });
});

test("odd names, SVG references and forms whose fields shadow the DOM survive", async () => {
  const { page, eyes } =
    await rig.start(`<o:p @click=a :b=c one=1>Word</o:p><form><input name=remove><input name=matches><input name=attributes></form>
    <svg width=50 height=50><defs><rect id=box width=30 height=20 /></defs><use href=#box /></svg><math><mi>x</mi></math>`);
  await page.evaluate(() => {
    history.pushState(null, "", "/other/place");
    document.body.append(document.querySelector("svg"), document.querySelector("form"));
    document.querySelector("o\\:p").attributes[0].value = "b";
  });
  await expectEqualTrees(eyes);
  await expectInEyes(eyes, () => document.querySelector("use").getBBox().width, 30);
});

test("closed and late shadow roots, slots and :defined are followed", async () => {
  const page =
    await rig.open(`<!doctype html><style>:not(:defined) { display: none }</style><div id=early></div><x-late><b>one</b><i>two</i></x-late><p id=plain></p>
    <script>early.attachShadow({ mode: "closed" }).innerHTML = "<style>u { color: green }</style><u>closed</u>"</script>`);
  const eyes = await enterByToolbar(page);
  await expectInEyes(
    eyes,
    () => getComputedStyle(document.querySelector("#early").shadowRoot.lastChild).color,
    "rgb(0, 128, 0)",
  );
  const shown = () => [...document.querySelectorAll("x-late > *")].map((element) => element.checkVisibility());
  await expectInEyes(eyes, shown, [false, false]);
  await page.evaluate(() => {
    customElements.define(
      "x-late",
      class extends HTMLElement {
        connectedCallback() {
          window.slot = this.attachShadow({ mode: "closed", slotAssignment: "manual" }).appendChild(
            document.createElement("slot"),
          );
          slot.assign(this.lastChild);
        }
      },
    );
    plain.attachShadow({ mode: "closed" }).append("late");
  });
  await expectInEyes(eyes, shown, [false, true]);
  await expectInEyes(eyes, () => document.querySelector("#plain").shadowRoot?.textContent, "late");
  await page.evaluate(() => slot.assign(document.querySelector("b")));
  await expectInEyes(eyes, shown, [true, false]);
});

test.each([
  ["<!doctype html>", "CSS1Compat"],
  ["<!-- quirks -->", "BackCompat"],
])("the eyes have the mode of a page that starts with %s", async (start, mode) => {
  await expectInEyes(await enterByToolbar(await rig.open(`${start}<p>Mode`)), () => document.compatMode, mode);
});

test("same-origin frames are mirrored, nested and as they navigate; others get a stand-in", async () => {
  const inner = rig.server.page("<!doctype html><style>p { color: green }</style><p>inner");
  const outer = rig.server.page(`<p>outer</p><iframe src=${inner}></iframe>`);
  const next = rig.server.page("<!doctype html><p>next");
  const foreign = rig.server.page("<p>foreign").replace("127.0.0.1", "localhost");
  const { page, eyes } = await rig.start(
    `<iframe name=own src=${outer}></iframe><iframe title=Player src=${foreign}></iframe>`,
  );
  const nested = () => {
    const p = frames[0].frames[0].document.querySelector("p");
    return [frames[0].document.compatMode, p.textContent, getComputedStyle(p).color];
  };
  await expectInEyes(eyes, nested, ["BackCompat", "inner", "rgb(0, 128, 0)"]);
  await page.evaluate(() => frames[0].frames[0].document.querySelector("p").append("!"));
  await expectInEyes(eyes, nested, ["BackCompat", "inner!", "rgb(0, 128, 0)"]);
  await page.evaluate((url) => frames[0].location.assign(url), next);
  await expectInEyes(eyes, () => document.querySelector("iframe").contentDocument.body.textContent, "next");
  await expectInEyes(
    eyes,
    () => document.querySelector("[title]").contentDocument.documentElement.textContent,
    `Playerlocalhost:${rig.server.port} cannot be shown in VR. Click for choices.`,
  );
  for (const url of [inner, outer, next, foreign]) {
    expect(rig.server.requests.filter((request) => request === `GET ${new URL(url).pathname}`)).toHaveLength(1);
  }
});

test("nothing runs, loads or takes focus a second time", async () => {
  const count = (name) => `top.runs.push('${name}')`;
  rig.server.route("/once.js", count("file"));
  rig.server.route(
    "/embed.svg",
    `<svg xmlns="http://www.w3.org/2000/svg" onload="${count("embed")}"><rect width="9" height="9"/></svg>`,
  );
  const markup = `<script>${count("inline")}</script><script src=/once.js></script><img src=/missing.png onerror="${count("handler")}">
    <svg onload="${count("svg")}"><script>${count("svg script")}</script></svg><details open ontoggle="${count("toggle")}"></details>
    <iframe srcdoc="<script>${count("srcdoc")}</script>"></iframe><object data=/embed.svg></object><noscript><p>No script</p></noscript>
    <meta http-equiv=refresh content=3600><audio src=/sound.ogg autoplay controls></audio><input id=first><input autofocus>`;
  const page = await rig.open(`<!doctype html><script>runs = []</script><body>${markup}`);
  await page.waitForFunction(() => runs.length === 8);
  await page.focus("#first");
  const eyes = await enterByToolbar(page);
  await expectInEyes(
    eyes,
    () => document.querySelector("[data-vr-as=object]").contentDocument.querySelectorAll("rect").length,
    1,
  );
  await page.evaluate((code) => document.querySelector("img").setAttribute("onerror", code), count("changed handler"));
  await page.evaluate(() => (document.querySelector("img").src = "/missing-too.png"));
  await expectInEyes(
    eyes,
    () => document.querySelector("img").complete && document.querySelector("img").getAttribute("src"),
    "/missing-too.png",
  );
  await page.waitForFunction(() => runs.length >= 9);
  await nextFrames(page, 3);
  expect(await page.evaluate(() => [runs.length, new Set(runs).size, document.activeElement.id])).toEqual([
    9,
    9,
    "first",
  ]);
  await expectInEyes(
    eyes,
    () => [
      document.querySelector("audio").src,
      document.querySelector("[http-equiv]"),
      document.body.innerText.includes("No script"),
    ],
    ["", null, false],
  );
});

test("a page that replaces its body, removes the overlay or rewrites the document stays in VR", async () => {
  const page = await rig.open("<!doctype html><p>first");
  await page.evaluate("void (native = CSSStyleSheet.prototype.insertRule)");
  const isHooked = () => page.evaluate("CSSStyleSheet.prototype.insertRule !== native");
  let eyes = await enterByToolbar(page);
  await page.evaluate(() => (document.body = Object.assign(document.createElement("body"), { textContent: "second" })));
  await expectInEyes(eyes, text, "second");
  for (const [change, expected] of [
    [() => (document.documentElement.innerHTML = "<p>third"), "third"],
    [() => document.write("<!doctype html><p>fourth") ?? document.close(), "fourth"],
  ]) {
    await page.evaluate(change);
    await expect.poll(() => eyes[0].isDetached()).toBe(true);
    eyes = await eyesOf(page);
    await expectInEyes(eyes, text, expected);
  }
  // Rewriting erases the window's listeners. A hook whose roll call went unanswered would take itself and the overlay away.
  await page.evaluate(() => new Promise((resolve) => addEventListener("cssvr:hook-roll-call", () => resolve(0))));
  expect([await isHooked(), eyes[0].isDetached()]).toEqual([true, false]);
  await page.keyboard.press("Escape");
  await eyesOf(page, 0);
  expect(await isHooked()).toBe(false);
});

test("a page that keeps removing the overlay is left alone, with the reason", async () => {
  const { page } = await rig.start("<p>Mine");
  await page.evaluate(() => {
    const remove = () => document.querySelector("cssvr-overlay")?.remove();
    new MutationObserver(() => requestAnimationFrame(remove)).observe(document.documentElement, { childList: true });
    return new Promise((resolve) => document.addEventListener("cssvr:stop", () => resolve(null)) ?? remove());
  });
  expect(await page.evaluate(() => CSSVR.problems().map(({ code }) => code))).toEqual(["vr-ended"]);
});

const STRICT =
  "default-src 'none'; script-src 'self'; style-src 'self'; frame-src 'none'; base-uri 'none'; require-trusted-types-for 'script'";

test.each(["extension", "library"])("the %s works under a strict policy with Trusted Types", async (route) => {
  rig.server.route("/strict.css", "p { color: green }");
  const markup =
    "<!doctype html><link rel=stylesheet href=/strict.css><script src=/dist/lib/cssvr.js></script><p>Strict";
  const page = await rig.open(markup, { "content-security-policy": STRICT });
  await page.evaluate(() => document.querySelector("p").style.setProperty("margin-left", "5px"));
  if (route === "library") await page.evaluate(() => CSSVR.start({ projection: "stereo" }));
  const eyes = route === "library" ? await eyesOf(page) : await enterByToolbar(page);
  await page.evaluate(() => document.querySelector("p").style.setProperty("margin-top", "6px"));
  const read = () => {
    const { color, marginLeft, marginTop } = getComputedStyle(document.querySelector("p"));
    return [document.compatMode, color, marginLeft, marginTop, getComputedStyle(frameElement).position];
  };
  await expectInEyes(eyes, read, ["CSS1Compat", "rgb(0, 128, 0)", "5px", "6px", "absolute"]);
});

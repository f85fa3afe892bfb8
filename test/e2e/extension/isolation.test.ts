// What a page can do to the extension, and what the extension costs a page where VR is off.
import { afterEach, expect, test } from "vitest";
import { extensionWorker } from "../../../cli/browser/launch.ts";
import { expectOnPage, inOverlay, textIn, turnBySensor, userOf } from "../../support/hud.ts";
import { inContentWorld } from "../../support/panel.ts";
import { badgeOf, enterByToolbar, expectInEyes, leaveByToolbar, useBrowser } from "../../support/vr.ts";

// With host access nothing but the extension's own rules keeps it out of a page.
const rig = useBrowser({ hostAccess: true });
const inWorker = async (code, argument?) => (await extensionWorker(rig.context)).evaluate(code, argument);
const store = (items) => inWorker((given) => chrome.storage.local.set(given), items);
afterEach(() => inWorker(() => chrome.storage.local.clear()));

/** Whether VR is on or starting, once the background has answered what the tab has asked so far. */
function isOnAfterAnswers(page) {
  const ask = 'chrome.runtime.sendMessage({ name: "get-plan", payload: null })';
  return inContentWorld(page, `${ask}.then(() => ${ask}).then(() => cssvrEngine.isOn)`);
}

test("a page cannot switch VR on by events or messages, nor back on as the user leaves", async () => {
  const page = await rig.open(`<!doctype html><p style="position: fixed; inset: 0; margin: 0"></p><script>
    function forge() {
      window.forged = (window.forged ?? 0) + 1;
      for (const target of [window, document]) target.dispatchEvent(new CustomEvent("cssvr:start"));
      postMessage({ name: "set-vr", payload: true }, "*");
      dispatchEvent(new PageTransitionEvent("pageshow", { persisted: true }));
    }
    // Gaze leaves the page while VR is ending.
    onmouseover = () => (window.isGazedAt = true);
    onmouseout = (event) => event.isTrusted || forge();
  </script>`);
  await enterByToolbar(page);
  await expectOnPage(page, () => window.isGazedAt).toBe(true);
  await page.keyboard.press("Escape");
  await page.evaluate(() => forge());
  expect([await page.evaluate(() => forged), await isOnAfterAnswers(page)]).toEqual([2, false]);
  await expect.poll(() => badgeOf(page)).toBe("");
});

test("a page can reach neither the extension's files and world, nor what it has stored", async () => {
  const css = "p { color: rgb(1, 2, 3) } #kept-secret { top: 0 }";
  await store({
    [`site-sheet:${rig.server.origin}`]: { version: 1, css, draft: css, isOn: true },
    settings: { version: 1, values: { dwell: false, zoom: "kept-secret" } },
  });
  const page = await rig.open(`<!doctype html><p>Text</p><script>
    heard = [];
    const hear = (event) => heard.push(event.detail, event.data);
    for (const type of ["message", "cssvr:start", "cssvr:hook-sheet"]) addEventListener(type, hear, true);
    console.warn = (...words) => heard.push(words);
    const { replaceSync } = CSSStyleSheet.prototype;
    CSSStyleSheet.prototype.replaceSync = function (text) { heard.push(text); replaceSync.call(this, text) };
  </script>`);
  const eyes = await enterByToolbar(page);
  await expectInEyes(eyes, () => getComputedStyle(document.querySelector("p")).color, "rgb(1, 2, 3)");
  const script = new URL("/content-scripts/engine.js", (await extensionWorker(rig.context)).url()).href;
  const reached = await page.evaluate(async (url) => {
    const texts = [heard, document.documentElement.outerHTML, { ...localStorage }, { ...sessionStorage }];
    return {
      file: await fetch(url).then(
        () => true,
        () => false,
      ),
      world: [window.chrome?.runtime, window.chrome?.storage, window.cssvrEngine].some(Boolean),
      eyes: window.length > 0 || document.querySelector("cssvr-overlay").shadowRoot !== null,
      sheets: document.styleSheets.length + document.adoptedStyleSheets.length > 0,
      text: JSON.stringify(texts).includes("kept-secret"),
    };
  }, script);
  expect(reached).toEqual({ file: false, world: false, eyes: false, sheets: false, text: false });
});

test("a choice in the menu holds but is not stored once the page has turned the view itself", async () => {
  const settings = { version: 1, values: { dwell: false } };
  await store({ settings });
  const page = await rig.open("<!doctype html><p>Text</p>");
  await enterByToolbar(page);
  const user = userOf(page, turnBySensor(page));
  await user.openMenu();
  await user.press("View", "Frame costs");
  await expect.poll(() => textIn(page, ".vr__stats")).toMatch(/fps/);
  await expect
    .poll(() => inContentWorld(page, "cssvrEngine.problems.list().map(({ code }) => code)"))
    .toEqual(["settings-not-saved"]);
  expect(await inWorker(() => chrome.storage.local.get("settings"))).toEqual({ settings });
});

test("titles, addresses and a model's names stay text in the eyes, the reader and the keyboard", async () => {
  const name = `"')}</title><u/id=injected>{}*{--injected:1}`;
  const attribute = name.replaceAll('"', "&quot;").replaceAll("<", "&lt;");
  rig.server.route("/named.mtl", `newmtl ${name}\nKd 1 0 0`);
  rig.server.route("/named.obj", `mtllib named.mtl\no ${name}\nusemtl ${name}\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3`);
  await store({ settings: { version: 1, values: { dwell: false } } });
  const page =
    await rig.open(`<!doctype html><title>${attribute}</title><style>x-model { width: 90px; height: 90px }</style>
    <input placeholder="${attribute}"><iframe sandbox title="${attribute}"></iframe>
    <x-model src="/named.obj"></x-model><x-model id=missing src="/missing.obj?${attribute}"></x-model>
    <article>${"<p>The ferry leaves at dawn, and is back for supper.".repeat(20)}</article>`);
  const eyes = await enterByToolbar(page);
  const user = userOf(page, turnBySensor(page));
  const hasInjected = (root) =>
    [...root.querySelectorAll("*")].some(
      (element) => element.id === "injected" || getComputedStyle(element).getPropertyValue("--injected") !== "",
    );

  await expectInEyes(eyes, () => document.querySelector("iframe").contentDocument.querySelector("b").textContent, name);
  await expectInEyes(eyes, () => document.querySelector("[data-vr-leaf]") !== null, true);
  await expectInEyes(eyes, () => /missing\.obj/.test(document.querySelector("#missing vrstatus").textContent), true);
  await user.click("input");
  await expect.poll(() => textIn(page, "[data-name=Text]")).toBe(name);
  expect(await inOverlay(page, hasInjected)).toBe(false);
  await user.press("Close");
  await user.openMenu();
  await user.press("Reader");
  await expectInEyes(
    eyes,
    () => document.querySelector("cssvr-reader").shadowRoot.querySelector("h1").textContent,
    name,
  );
  await expectInEyes(eyes, `(${hasInjected})(document)`, false);
});

test("a page gets no script until VR is asked for, no mesh code without models, and no timer afterwards", async () => {
  const markup = `<!doctype html><p>Text</p><script>
    timers = new Set();
    const [start, clear] = [setInterval, clearInterval];
    setInterval = (...args) => { const id = start(...args); timers.add(id); return id };
    clearInterval = (id) => { timers.delete(id); clear(id) };
  </script>`;
  const [flat, page] = [await rig.open(markup), await rig.open(markup)];
  await enterByToolbar(page);
  expect(await inContentWorld(page, "Object.keys(globalThis.cssvrChunks ?? {})")).toEqual([]);
  expect(await page.evaluate(() => timers.size)).toBe(1);
  await leaveByToolbar(page);
  expect(await page.evaluate(() => timers.size)).toBe(0);

  // The background heard of this tab's load before it did all of the above for the other.
  const session = await rig.context.newCDPSession(flat);
  const worlds = [];
  session.on("Runtime.executionContextCreated", ({ context }) => worlds.push(context.name));
  await session.send("Runtime.enable");
  expect([worlds.length > 0, worlds.includes("CSS VR")]).toEqual([true, false]);
});

// The shipped extension, entered by a real click on its toolbar button, on pages built with other people's packages.
import { describe, expect, test } from "vitest";
import { EXTENSION } from "../../support/browser.ts";
import { textBoxes } from "../../support/compare.ts";
import { trackExtensionWorld } from "../../support/leftovers.ts";
import { SITES, siteUrl } from "../../support/sites.ts";
import {
  AS_THE_PAGE,
  dragGazeTo,
  enterByToolbar,
  expectInEyes,
  leaveByToolbar,
  storeSettings,
  useBrowser,
} from "../../support/vr.ts";

const rig = useBrowser({ extension: EXTENSION });

async function openSite(name) {
  const page = await rig.open(await siteUrl(rig.server, name));
  await page.waitForFunction(
    () => window.ready && document.fonts.status === "loaded" && document.getAnimations().length === 0,
  );
  return page;
}

async function expectSameText(page, eyes) {
  expect((await page.evaluate(textBoxes)).length).toBeGreaterThan(2);
  for (const eye of eyes) {
    await expect
      .poll(async () => {
        const [live, copy] = await Promise.all([page.evaluate(textBoxes), eye.evaluate(textBoxes)]);
        return [...live.filter((box) => !copy.includes(box)), ...copy.filter((box) => !live.includes(box))];
      })
      .toEqual([]);
  }
}

const HOVERED_PROPERTY = {
  bootstrap: "backgroundColor",
  reveal: "color",
  leaflet: "backgroundColor",
  react: "backgroundColor",
};

describe.each(Object.keys(HOVERED_PROPERTY))("%s", (name) => {
  test("shows the same text in the same place, hovers by gaze, and keeps working after a dwell click", async () => {
    await storeSettings(rig.context, AS_THE_PAGE);
    const page = await openSite(name);
    const eyes = await enterByToolbar(page);
    await expectSameText(page, eyes);

    const property = HOVERED_PROPERTY[name];
    const read = (key) => getComputedStyle(document.querySelector("#act"))[key];
    const atRest = await page.evaluate(read, property);
    // Clicks are held back at first, so that a slow machine cannot dwell before the hover has been seen.
    await page.evaluate(() => {
      window.hold = new AbortController();
      const swallow = (event) => {
        event.stopImmediatePropagation();
        event.preventDefault();
      };
      addEventListener("click", swallow, { capture: true, signal: window.hold.signal });
    });
    await dragGazeTo(page, "#act");
    for (const eye of eyes) await expect.poll(() => eye.evaluate(read, property)).not.toBe(atRest);
    await expectInEyes(eyes, () => document.body.classList.contains("vr__selected"), true);
    expect(await page.evaluate(() => document.querySelector(".vr__selected"))).toBeNull();

    for (let step = 0; step < 6; step++) await page.keyboard.press("Shift+ArrowDown");
    await expectInEyes(eyes, () => document.querySelector("#act").classList.contains("vr__selected"), false);
    await page.evaluate(() => window.hold.abort());
    await dragGazeTo(page, "#act");
    await page.waitForFunction(SITES[name].done);
    await expectSameText(page, eyes);
    expect(page.errors).toEqual([]);
  });

  test("is given back untouched, with nothing of ours left", async () => {
    const page = await openSite(name);
    await enterByToolbar(page);
    await leaveByToolbar(page);
    const leftovers = await trackExtensionWorld(page);
    if (await page.locator("#field").count()) await page.locator("#field").pressSequentially("Petrel");
    await page.evaluate(() => scrollTo({ top: 40, behavior: "instant" }));
    const snapshot = () => {
      const nodes = [];
      const walker = document.createTreeWalker(document);
      while (walker.nextNode()) nodes.push(walker.currentNode);
      const methods = [Element.prototype.attachShadow, CSSStyleSheet.prototype.insertRule, window.open, window.alert];
      window.known ??= [...nodes, ...methods, document.activeElement];
      return {
        html: document.documentElement.outerHTML,
        sameIdentities: [...nodes, ...methods, document.activeElement].every(
          (item, index) => item === window.known[index],
        ),
        scroll: scrollY,
        typed: document.querySelector("#field")?.value,
        sheets: [...document.styleSheets, ...document.adoptedStyleSheets].map(
          (sheet) => [...sheet.cssRules].map((rule) => rule.cssText).join().length,
        ),
        globals: Object.keys(window).length,
      };
    };
    const before = await page.evaluate(snapshot);

    await enterByToolbar(page);
    expect(await leftovers()).toEqual(
      expect.arrayContaining(["MutationObserver", "requestAnimationFrame", "keydown listener"]),
    );
    await leaveByToolbar(page);

    expect(await page.evaluate(snapshot)).toEqual({ ...before, sameIdentities: true });
    await expect.poll(leftovers).toEqual([]);
  });
});

// Widget libraries from npm, worked by gaze in the built extension after a real mouse has done the same without VR.
import { expect, test } from "vitest";
import { EXTENSION } from "../../support/browser.ts";
import { bundle } from "../../support/bundle.ts";
import { handOn, type Means } from "../../support/hands.ts";
import { expectOnPage } from "../../support/hud.ts";
import { currentEyes, expectInEyes, useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ extension: EXTENSION });

async function open(path: string) {
  const page = await rig.open(`/fixtures/${path}.html`);
  await page.waitForFunction(() => window.ready);
  return page;
}

test("TinyMCE takes text, its toolbar and its menus", async () => {
  const page = await open("widgets/tinymce");
  for (const means of ["no VR", "dwell", "mouse"] as Means[]) {
    await page.evaluate("tinymce.activeEditor.setContent(''); document.activeElement.blur()");
    const hand = await handOn(page, means);
    await hand.click("iframe >> p");
    await hand.type("a b\nc");
    await hand.click(".tox-mbtn:nth-child(2)");
    await hand.click("[role=menuitem][aria-label='Select all']");
    await hand.click("[data-mce-name=bold]");
    await expectOnPage(page, "tinymce.activeEditor.getContent()").toBe(
      "<p><strong>a b</strong></p>\n<p><strong>c</strong></p>",
    );
  }
  expect(page.errors).toEqual([]);
});

test("Radix's menus, select, dialog and slider work", async () => {
  rig.server.route("/bundled/radix.js", await bundle("fixtures/widgets/radix.js"));
  const page = await open("widgets/radix");
  for (const [means, size, shift, value] of [
    ["no VR", "large", 65, 3],
    ["mouse", "small", -65, 1],
  ] as const) {
    const hand = await handOn(page, means);
    const isClosed = () => expectOnPage(page, "document.body.style.pointerEvents").toBe("");
    const choose = async (item: string) => {
      await expectOnPage(page, `document.querySelector("${item}").getBoundingClientRect().top`).toBeGreaterThan(0);
      await hand.click(item);
      await isClosed();
    };
    await hand.click("#edit");
    await choose("#copy");
    await hand.click("#size");
    await choose(`#${size}`);
    await hand.rightClick("#file");
    await choose("#rename");
    await hand.click("#about");
    // Radix begins to listen in a timer. A press inside that comes before it makes the next one count as inside too.
    await expectOnPage(page, "document.body.style.pointerEvents").toBe("none");
    await page.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
    await hand.click("#title");
    await hand.click("#box", [-150, 0]);
    await isClosed();
    await hand.click("#slider");
    await hand.drag("#thumb", "#slider", [shift, 0]);
    await expectOnPage(page, "log").toEqual(["copy", size, "rename", "opened", "closed", 2, value]);
    await page.evaluate("log = []");
  }
  expect(page.errors).toEqual([]);
});

test("Swiper swipes, and takes its arrow and bullets", async () => {
  const page = await open("widgets/swiper");
  for (const means of ["no VR", "dwell", "touch"] as Means[]) {
    const hand = await handOn(page, means);
    await hand.drag(".swiper", ".swiper", [-150, 0]);
    await expectOnPage(page, "swiper.activeIndex").toBe(1);
    await hand.click(".swiper-button-next");
    await expectOnPage(page, "swiper.activeIndex").toBe(2);
    await hand.click(".swiper-pagination-bullet");
    await expectOnPage(page, "swiper.activeIndex").toBe(0);
  }
});

test("Monaco takes the caret, text and a double click", async () => {
  const page = await open("widgets/monaco");
  for (const means of ["no VR", "dwell", "mouse"] as Means[]) {
    await page.evaluate("editor.setValue('one\\ntwo\\nthree'); editor.render(); document.activeElement.blur()");
    const hand = await handOn(page, means);
    await hand.click(".view-line:nth-child(2)");
    await hand.type("s a\nb");
    await expectOnPage(page, "editor.getValue()").toBe("one\ntwos a\nb\nthree");
    if (means === "dwell") continue;
    await hand.doubleClick(".view-line span span");
    await expectOnPage(page, "editor.getModel().getValueInRange(editor.getSelection())").toBe("one");
  }
  await expectInEyes(
    await currentEyes(page),
    () => /twos/.test(document.querySelector(".view-lines").textContent),
    true,
  );
});

test("the head pans a Leaflet map", async () => {
  const page = await open("sites/leaflet");
  await page.evaluate("map.options.inertia = false; start = map.project(map.getCenter()); 0");
  await (await handOn(page, "touch")).drag(".leaflet-container", ".leaflet-container", [-100, 40]);
  const moved = await page.evaluate("({ ...map.project(map.getCenter()).subtract(start) })");
  expect(Math.hypot(moved.x - 100, moved.y + 40)).toBeLessThan(15);
});

import { expect, test, vi } from "vitest";
import { enterFromPanel, openPanel, outlineIn, press, showView, viewText } from "../../support/panel.ts";
import { expectInEyes, eyesOf, screenPointOf, useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ hostAccess: true });
const WAIT = { timeout: 20_000 };
const SHOWN = "[data-vr-leaf]:not([data-vr-spare])";

const countsIn = (frame, host) =>
  frame.evaluate((selector) => {
    const counts = {};
    for (const { dataset } of document.querySelectorAll(selector))
      counts[dataset.vrLeaf] = (counts[dataset.vrLeaf] ?? 0) + 1;
    return counts;
  }, `${host} ${SHOWN}`);

/** The counts that the tree's strategy rows give. */
const countsInTree = async (panel) =>
  Object.fromEntries(
    (await panel.locator('[aria-level="3"]').allInnerTexts())
      .map((row) => row.split(/\s+/))
      .map(([name, count]) => [name, Number(count.replace(",", ""))]),
  );

/** The tree is a snapshot behind the leaves, which may themselves still be changing. */
const expectTreeToCount = (panel, frame) =>
  vi.waitFor(async () => expect(await countsInTree(panel)).toEqual(await countsIn(frame, "x-model")), WAIT);

const property = (panel, name) => panel.locator(`.properties dt:text-is("${name}") + dd`).innerText();
const numbersOf = (text) => text.trim().split(/\s+/).map(Number);

async function openModel(file, before = "") {
  const page = await rig.open(`<!doctype html><body style="margin: 0; text-align: center">${before}
    <x-model src="/fixtures/models/${file}" style="width: 400px; height: 380px; transform: rotateY(20deg)"></x-model>`);
  return { page, panel: await openPanel(page) };
}

test("the tree counts what the flat page and the eyes hold, and a leaf is outlined, picked and explained", async () => {
  const { page, panel } = await openModel(
    "rocket.obj",
    "<script>onclick = () => { globalThis.wasClicked = true }</script>",
  );
  await press(panel, "Draw them here");
  await panel.getByRole("treeitem", { name: /^clipped/ }).waitFor();
  await expectTreeToCount(panel, page);
  await panel.getByLabel("Render models").uncheck();
  await expect.poll(() => page.locator("[data-vr-leaf]").count()).toBe(0);

  await enterFromPanel(panel);
  const eyes = await eyesOf(page);
  await panel.getByRole("treeitem", { name: /^clipped/ }).waitFor();
  await expectTreeToCount(panel, eyes[0]);

  // The largest triangle or clipped leaf that the right eye sees at the middle of its own box.
  const polygon = await eyes[1].evaluate((selector) => {
    const boxes = [...document.querySelectorAll(selector)].map((leaf) => ({ leaf, box: leaf.getBoundingClientRect() }));
    const isHit = ({ leaf, box }) =>
      [-3, 3].every((by) => document.elementFromPoint(box.x + box.width / 2 + by, box.y + box.height / 2) === leaf);
    return boxes.filter(isHit).sort((a, b) => b.box.width * b.box.height - a.box.width * a.box.height)[0].leaf.dataset
      .vrPolygon;
  }, '[data-vr-leaf="clipped"]');
  const leaf = `[data-vr-polygon="${polygon}"]`;
  await press(panel, "Pick a leaf");
  await expect
    .poll(() => eyes[0].evaluate(() => !!frameElement.closest(".vr").querySelector(":scope > [data-vr-touch]")))
    .toBe(true);
  const { x, y } = await screenPointOf(eyes[1], leaf);
  await page.mouse.click(x, y);
  await expect
    .poll(() => panel.locator('[role="treeitem"][aria-selected="true"] code').textContent())
    .toBe(`#${polygon}`);
  expect(await page.evaluate(() => globalThis.wasClicked)).toBeUndefined();

  for (const eye of eyes) {
    await expect.poll(() => outlineIn(eye)).not.toBeNull();
    const corners = await outlineIn(eye);
    const box = await eye.locator(leaf).evaluate((element) => element.getBoundingClientRect().toJSON());
    const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
    const edges = [
      Math.min(...xs) - box.left,
      Math.max(...xs) - box.right,
      Math.min(...ys) - box.top,
      Math.max(...ys) - box.bottom,
    ];
    expect(Math.max(...edges.map(Math.abs))).toBeLessThan(1);
  }
  expect(await panel.getByLabel("Strategies tried").innerText()).toMatch(
    /Not quad.*triangle.*It has \d+ corners.*clipped:/s,
  );
  const { a, c, e, b, d, f } = await eyes[0]
    .locator(leaf)
    .evaluate((element) => new DOMMatrix(element.style.transform).toJSON());
  expect(numbersOf(await property(panel, "Matrix"))).toEqual(
    [a, c, e, b, d, f].map((value) => expect.closeTo(value, 0.9)),
  );
  expect(Math.hypot(...numbersOf(await property(panel, "Normal")))).toBeCloseTo(1);
  expect(await property(panel, "Triangles")).toMatch(/^\d+ of the model’s: \d+, \d+/);

  const isPicking = () => eyes[0].evaluate(() => !!frameElement.closest(".vr").querySelector("[data-vr-touch]"));
  for (const focused of [panel, page]) {
    await press(panel, "Pick a leaf");
    await expect.poll(() => viewText(panel)).toContain("Esc cancels");
    await expect.poll(isPicking).toBe(true);
    await focused.keyboard.press("Escape");
    await expect.poll(() => viewText(panel)).not.toContain("Esc cancels");
    // The eyes answer, so VR is still on.
    await expect.poll(isPicking).toBe(false);
  }
  await panel.close();
  await expectInEyes(eyes, () => document.querySelector("cssvr-outline"), null);
});

test("a leaf in the page's modal dialog is outlined and picked in VR", async () => {
  const page = await rig.open(`<!doctype html><dialog><poly-box size=80></poly-box></dialog>
    <script>document.querySelector("dialog").showModal()</script>`);
  const panel = await openPanel(page);
  await enterFromPanel(panel);
  const [left] = await eyesOf(page);
  await panel.getByRole("treeitem", { name: /^quad/ }).waitFor();
  // From the first real event on, those that follow land in a frame inside the dialog.
  await page.mouse.move(1, 1);
  await page.locator("dialog > cssvr-overlay").waitFor({ state: "attached" });
  await press(panel, "Pick a leaf");
  await expect
    .poll(() => left.evaluate(() => !!frameElement.closest(".vr").querySelector("[data-vr-touch]")))
    .toBe(true);
  const { x, y } = await screenPointOf(left, "poly-box");
  await page.mouse.move(x, y);
  await expect.poll(() => outlineIn(left)).not.toBeNull();
  await page.mouse.click(x, y);
  await expect.poll(() => panel.locator('[role="treeitem"][aria-selected="true"] code').textContent()).toMatch(/^#\d/);
});

test("overrides and colours reach both eyes, and go when the panel closes", async () => {
  const { page, panel } = await openModel("lighthouse.glb");
  await enterFromPanel(panel);
  const eyes = await eyesOf(page);
  await showView(panel, "Strategies");
  await panel.getByRole("checkbox", { name: /quad [1-9]/ }).waitFor();
  const figure = async (name) =>
    Number((await panel.locator(`dt:text-is("${name}") + dd strong`).innerText()).replace(",", ""));
  await expectInEyes(eyes, () => document.querySelector("vrmesh").dataset.vrMode, "projected");
  await expect.poll(async () => (await figure("Leaves out")) - (await eyes[0].locator(SHOWN).count())).toBe(0);
  const before = await countsIn(eyes[0], "x-model");
  expect(await panel.getByLabel("Time of each pipeline stage").innerText()).toMatch(/read.*merge.*light/s);

  const paint = (selector) =>
    getComputedStyle(document.querySelector(selector)).backgroundColor.startsWith("color(srgb");
  await expectInEyes(eyes, paint, false, SHOWN);
  await panel.getByLabel("Colour by strategy").check();
  await expectInEyes(eyes, paint, true, SHOWN);

  await panel.getByRole("checkbox", { name: /quad/ }).uncheck();
  await expectInEyes(eyes, () => document.querySelectorAll('[data-vr-leaf="quad"]').length, 0);
  await expect.poll(() => panel.getByLabel("Strategies", { exact: true }).last().innerText()).toMatch(/quad\s+0/);
  await panel.getByLabel("Budget").fill("60");
  await panel.keyboard.press("Enter");
  await expect.poll(() => figure("Polygons")).toBeLessThanOrEqual(60);
  await panel.getByRole("radio", { name: "Live" }).click();
  await expectInEyes(eyes, () => document.querySelector("vrmesh").dataset.vrMode, "live");
  await showView(panel, "Frame costs");
  await expect
    .poll(() => panel.getByLabel("Advice").innerText())
    .toMatch(/lighthouse.glb is live, with \d+ leaves an eye. The panel asks/);

  await panel.close();
  await expect.poll(() => countsIn(eyes[0], "x-model")).toEqual(before);
  await expectInEyes(eyes, paint, false, SHOWN);
});

test("an atlas leaf shows its slice, and a failed model is listed as such", async () => {
  const { panel } = await openModel("garden.vox", '<x-model src="/missing.glb"></x-model>');
  await panel.getByLabel("Render models").check();
  await panel.getByRole("treeitem", { name: /missing.glb failed/ }).waitFor();
  await panel.getByRole("treeitem", { name: /^atlas/ }).dblclick();
  await panel.getByRole("treeitem", { name: "#" }).first().click();
  const colours = (canvas) =>
    new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer)).size;
  await expect.poll(() => panel.getByRole("img", { name: "Atlas slice" }).evaluate(colours)).toBeGreaterThan(1);
  await showView(panel, "Problems");
  await expect.poll(() => viewText(panel)).toMatch(/missing.glb.*404/s);
});

test("PolyCSS's own leaves are listed, shaped and picked, with VR off and on", async () => {
  const page = await rig.open("/fixtures/panel/polycss.html");
  const markup = await page.content();
  const panel = await openPanel(page);
  await expect.poll(() => countsInTree(panel)).toEqual({ quad: 1, triangle: 1, clipped: 1, atlas: 1 });

  await panel.getByRole("searchbox").fill("shapes");
  await panel.getByRole("treeitem", { name: "#1" }).hover();
  await expect.poll(async () => String(await outlineIn(page))).toBe("374,60,438,188,310,188");
  await panel.getByRole("treeitem", { name: "#2" }).click();
  await expect.poll(() => property(panel, "Colour")).toContain("#2255cc");
  expect(Number(await property(panel, "Area"))).toBe(12290);

  await press(panel, "Pick a leaf");
  await expect.poll(() => page.evaluate(() => getComputedStyle(document.body).cursor)).toBe("crosshair");
  await page.mouse.click(670, 120);
  await expect.poll(() => property(panel, "Atlas slice")).toContain("8 × 8 at 8, 0");
  const texel = await panel
    .getByRole("img", { name: "Atlas slice" })
    .evaluate((canvas) => [...canvas.getContext("2d").getImageData(4, 4, 1, 1).data]);
  expect(texel).toEqual([255, 204, 0, 255]);
  await showView(panel, "Problems");
  await expect.poll(() => page.content()).toBe(markup);

  await showView(panel, "Polygons");
  await enterFromPanel(panel);
  for (const eye of await eyesOf(page))
    await expect.poll(async () => String(await outlineIn(eye))).toBe("610,60,738,60,738,188,610,188");
  await page.evaluate(() => document.querySelector("u").remove());
  await expect.poll(() => countsInTree(panel)).toEqual({ quad: 1, clipped: 1, atlas: 1 });
});

test("a PolyCSS mesh is named by its own id, and a leaf by its own index", async () => {
  const panel = await openPanel(await rig.open("/fixtures/scenes/polycss-script.html"));
  await panel.getByRole("searchbox").fill("crate");
  await expect.poll(() => panel.getByRole("treeitem", { name: "#7" }).count()).toBe(3);
});

test("a tree of 20,000 leaves keeps few rows in the DOM, and works by keyboard and by search", async () => {
  const panel = await openPanel(await rig.open("/fixtures/panel/polycss.html?extra=20000"));
  const tree = panel.getByRole("tree");
  const active = () =>
    tree.evaluate((element) => document.getElementById(element.getAttribute("aria-activedescendant"))?.textContent);
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "ArrowRight"]) await tree.press(key);
  await panel.locator('[aria-setsize="20001"]').first().waitFor();
  for (const key of ["End", "ArrowUp", "ArrowUp", "ArrowUp"]) await tree.press(key);
  await expect.poll(active).toBe("#20003");
  expect(await panel.getByRole("treeitem").count()).toBeLessThan(40);
  await tree.press("ArrowLeft");
  await expect.poll(active).toBe("quad20,001");

  await panel.getByRole("searchbox").fill("/#1234\\d /");
  await expect.poll(() => viewText(panel)).toContain("10 matches");
  await panel.keyboard.press("Enter");
  await panel.keyboard.press("Enter");
  await expect.poll(active).toBe("#12341");
  expect(panel.errors).toEqual([]);
});

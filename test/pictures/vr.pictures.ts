import { expect, test } from "vitest";
import { readDoc } from "../support/doc-pages.ts";
import { cellsOf, userOf } from "../support/hud.ts";
import { settled } from "../support/models.ts";
import { STEREO, savePicture } from "../support/pictures.ts";
import { useBrowser } from "../support/vr.ts";
import { openFixture, SCENE_ARGS } from "./stage.ts";

const rig = useBrowser({ viewport: STEREO, args: SCENE_ARGS, reducedMotion: "reduce" });
const look = (page, angles) => page.evaluate((to) => CSSVR.look(to), angles);

test("a dashboard", async () => {
  const { page, enter } = await openFixture(rig, "reading/dashboard.html");
  await page.waitForFunction(() => window.ready);
  const [left] = await enter();
  await userOf(page).click("#sort");
  await left.locator("#orders.show").waitFor();
  await look(page, { yaw: 0, pitch: 0 });
  await savePicture(page, "site.jpg");
});

test("the menu", async () => {
  const { page, enter } = await openFixture(rig, "gallery/article.html");
  await enter();
  const user = userOf(page);
  await user.openMenu();
  await user.faceCell("Address");
  await savePicture(page, "menu.jpg", { ...STEREO, height: 380 });
});

test("the keyboard", async () => {
  const { page, enter } = await openFixture(rig, "gallery/app.html");
  await enter();
  const user = userOf(page);
  await user.click("input[name=thing]");
  await expect.poll(() => cellsOf(page)).toContain("Space");
  await user.press(..."map");
  await user.faceCell("g");
  await savePicture(page, "keyboard.jpg", { ...STEREO, height: 400 });
});

test("the room", async () => {
  const { page, enter } = await openFixture(rig, "gallery/room.html");
  await enter();
  await savePicture(page, "room.jpg");
});

test("models", async () => {
  const { page, enter } = await openFixture(rig, "gallery/models.html");
  await enter({ projection: "normal", fov: 84 });
  await look(page, { pitch: -4 });
  await settled(page);
  await savePicture(page, "models.jpg");
});

test("the first example of the page on scenes", async () => {
  const [, markup] = /^```html\n(.*?)^```/ms.exec(readDoc("docs/scenes.md"));
  const page = await rig.open(
    `<!doctype html><body style="margin: 0; background: linear-gradient(#8fd0f5, #f4fbff)">${markup}`,
  );
  await page.locator("[data-vr-leaf]").first().waitFor({ state: "attached" });
  await page.evaluate(async () => (await CSSVR.models()).holdClipsAt(0.5));
  await settled(page);
  await savePicture(page, "scene.jpg", { width: 720, height: 340 });
});

test("voxels", async () => {
  const { page } = await openFixture(rig, "gallery/voxels.html");
  await page.evaluate(() => CSSVR.defineElements());
  await page.waitForFunction(() => document.querySelector("progress").value === 1, null, { timeout: 200_000 });
  await settled(page);
  await savePicture(page, "voxels.jpg");
});

// Follows docs/tutorial.md by its own code blocks. `npm run pictures` runs it too, and keeps each step's picture.
import { execSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import type { Frame, Page } from "playwright-core";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { addressOf } from "../../../cli/browser/show-target.ts";
import { resolveTarget } from "../../../cli/target.ts";
import { Cleanup } from "../../../engine/core/index.ts";
import { EXTENSION } from "../../support/browser.ts";
import { commandRig } from "../../support/command.ts";
import { readDoc } from "../../support/doc-pages.ts";
import { handOn, inSession } from "../../support/hands.ts";
import { viewOf } from "../../support/hud.ts";
import { openPanel, showView, viewText } from "../../support/panel.ts";
import { openPhone, PIXEL, sensorOf } from "../../support/phone.ts";
import { MAKES_PICTURES, PICTURE_ARGS, STEREO, savePicture } from "../../support/pictures.ts";
import { boxIn } from "../../support/reading.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { ROOT } from "../../support/server.ts";
import { enterByToolbar, expectInEyes, eyesOf, storeSettings, useBrowser } from "../../support/vr.ts";

const STEPS = readDoc("docs/tutorial.md").split(/^## \d\. /m);
const SETTINGS = { dwell: false, edgeScroll: false, hint: false };
const LEAF = "[data-vr-leaf]:not([data-vr-spare])";

const rig = useBrowser({ extension: EXTENSION, args: PICTURE_ARGS, ...(MAKES_PICTURES && { viewport: STEREO }) });
const cssvr = commandRig();
const checkout = scratchFolder();
symlinkSync(join(ROOT, "fixtures"), checkout.path("fixtures"));
const cleanup = new Cleanup();
afterAll(async () => {
  cleanup.run();
  await cssvr.close();
  checkout.remove();
});

const block = (step: number, language: string) =>
  new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "ms").exec(STEPS[step])[1];
const picture = (step: number, page: Page, size?) => savePicture(page, /\]\(images\/(.*)\)/.exec(STEPS[step])[1], size);

/** Runs a step's commands, and gives the arguments of the last if that is ours, with its path made absolute. */
function shell(step: number) {
  const lines = block(step, "sh").trim().split("\n");
  for (const line of lines) if (!/^np[mx] /.test(line)) execSync(line, { cwd: checkout.path() });
  const [command, path, ...flags] = lines.at(-1).replace("npx cssvr ", "").split(" ");
  return [command, checkout.path(path), ...flags];
}

async function pasteAndReload(step: number, page: Page) {
  const file = "output/site/index.html";
  checkout.write(
    file,
    readFileSync(checkout.path(file), "utf8").replace(`<!-- Step ${step} goes here -->`, block(step, "html")),
  );
  await page.reload();
  await expect.poll(() => inSession(page, "return true").catch(() => false)).toBe(true);
  return eyesOf(page);
}

async function disparityOf(eyes: Frame[], selector: string) {
  const [left, right] = await Promise.all(eyes.map((eye) => boxIn(eye, selector)));
  return left.x - right.x;
}

const look = () => [
  getComputedStyle(document.querySelector(".newsletter")).display,
  getComputedStyle(document.body).color,
];

test("each step of the tutorial gives what it promises", async () => {
  const [open, file] = shell(1);
  expect(open).toBe("open");
  await storeSettings(rig.context, SETTINGS);
  // As `cssvr open` does, but without a window.
  const page = await rig.open(await addressOf(resolveTarget(file), cleanup));
  const warnings = [];
  page.on("console", (message) => message.text().startsWith("CSS VR") && warnings.push(message.text()));
  let eyes = await enterByToolbar(page);
  await (await handOn(page, "mouse")).click("nav button");
  await expectInEyes(eyes, () => document.querySelector("#tickets").matches(":popover-open"), true);
  await expect.poll(() => disparityOf(eyes, "#tickets")).toBeGreaterThan(2);
  await inSession(page, "head.look({ yaw: 0, pitch: 0 })");
  await picture(1, page);
  const flatLook = await page.evaluate(look);

  eyes = await pasteAndReload(2, page);
  await expectInEyes(eyes, look, ["none", "rgb(242, 245, 255)"]);
  expect(await page.evaluate(look)).toEqual(flatLook);
  expect(await inSession(page, "return stage.sceneRoot === null")).toBe(true);
  await expect.poll(() => disparityOf(eyes, ".card")).toBeGreaterThan(0.5);
  expect(await disparityOf(eyes, "h1")).toBe(0);
  await picture(2, page);

  eyes = await pasteAndReload(3, page);
  await expect.poll(() => disparityOf(eyes, "h1")).toBeGreaterThan(4);
  expect(await disparityOf(eyes, "main p")).toBe(0);
  if (MAKES_PICTURES) {
    await inSession(page, 'await cssvrEngine.configure({ projection: "anaglyph" })');
    await expect.poll(async () => disparityOf(await eyesOf(page), "h1")).toBeGreaterThan(4);
    await picture(3, page, { ...STEREO, width: 800 });
    await inSession(page, 'await cssvrEngine.configure({ projection: "stereo" })');
  }

  shell(4);
  eyes = await pasteAndReload(4, page);
  for (const eye of eyes) await expect.poll(() => eye.locator(LEAF).count()).toBeGreaterThan(30);
  await inSession(page, "await cssvrEngine.models.loaded.settled()");
  await picture(4, page);

  const panel = await openPanel(page);
  await expect.poll(() => viewText(panel)).toContain("lighthouse.glb");
  await showView(panel, "Styles");
  await panel.getByRole("textbox", { name: "Your cssvr sheet" }).fill(block(5, "css"));
  await (await handOn(page, "mouse")).pointAt("x-model");
  const gazedColor = () => getComputedStyle(document.querySelector("[data-vr-leaf].vr__selected")).backgroundColor;
  await expectInEyes(eyes, gazedColor, "rgb(255, 215, 0)");
  await expect.poll(() => panel.getByLabel("Lifted").innerText()).toMatch(/h1 Climb.*\s+--cssvr-depth\s+0\.\d+°/);
  expect(await panel.getByLabel("Lifted").innerText()).toMatch(/10:00 The keeper's round\s+It casts a shadow/);
  await picture(5, panel);
  expect(warnings).toEqual([]);
  await Promise.all([page.close(), panel.close()]);

  const [serve, ...args] = shell(6);
  expect(serve).toBe("serve");
  const served = await cssvr.serve(...args, "--host", "127.0.0.1");
  const phone = await openPhone(
    rig.context,
    { ...PIXEL, ratio: MAKES_PICTURES ? 1.5 : 1 },
    { ignoreHTTPSErrors: true },
  );
  onTestFinished(() => phone.close());
  const sense = await sensorOf(phone);
  await phone.goto(served.lan);
  await sense(90, 0, -90);
  await phone.getByRole("button", { name: "Enter VR" }).tap();
  eyes = await eyesOf(phone);
  await expectInEyes(eyes, look, ["none", "rgb(242, 245, 255)"]);
  await expect.poll(() => eyes[1].locator(LEAF).count()).toBeGreaterThan(30);
  await phone.evaluate(async () => (await CSSVR.models()).settled());
  await picture(6, phone);
  await sense(80, 0, -90);
  await expect.poll(async () => (await viewOf(phone)).yaw).toBeCloseTo(10, 0);
});

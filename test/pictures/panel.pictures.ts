import { join } from "node:path";
import { PNG } from "pngjs";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { commandRig } from "../support/command.ts";
import { hold } from "../support/hud.ts";
import { enterFromPanel, openPanel, showView, viewText, WIDE } from "../support/panel.ts";
import { openPhone, PIXEL, sensorOf } from "../support/phone.ts";
import { PICTURE_ARGS, savePicture, savePng } from "../support/pictures.ts";
import { ROOT } from "../support/server.ts";
import { storeSettings, useBrowser } from "../support/vr.ts";

const NARROW = { width: 400, height: 540, gap: 8 };
/** The span of the Frame costs chart. */
const CHART_MS = 5500;

const rig = useBrowser({ hostAccess: true, args: PICTURE_ARGS });
const cssvr = commandRig();
afterAll(cssvr.close);

async function inspect(target: string, view: string) {
  await storeSettings(rig.context, { dwell: false, hint: false });
  const page = await rig.open(target);
  const panel = await openPanel(page, view);
  await enterFromPanel(panel);
  return { page, panel };
}

test("polygons, strategies and styles, wide and narrow", async () => {
  const { panel } = await inspect("/fixtures/panel/models.html", "Polygons");
  for (const name of [/lighthouse.*projected/, /garden.*projected/, /rocket.*projected/])
    await panel.getByRole("treeitem", { name }).waitFor();
  const search = panel.getByLabel("Search leaves");
  await search.fill("lighthouse clipped");
  await expect.poll(() => viewText(panel)).toMatch(/\d\d matches/);
  for (let match = 0; match < 12; match++) await search.press("Enter");
  await panel.getByLabel("Strategies tried").waitFor();
  await savePicture(panel, "panel-polygons.png");

  await showView(panel, "Strategies");
  await expect.poll(() => viewText(panel)).toContain("Leaves out");
  await savePicture(panel, "panel-strategies.png");

  await showView(panel, "Styles");
  await panel.getByLabel("Add a starter").selectOption({ index: 1 });
  await expect.poll(() => panel.getByLabel("Lifted").innerText()).toMatch(/h1 The harbour\s+--cssvr-depth/);
  await panel.getByLabel("The page’s sheets").locator("summary").first().click();
  await panel.emulateMedia({ colorScheme: "dark" });
  await savePicture(panel, "panel-styles.png");

  const { width, height, gap } = NARROW;
  const views = ["Polygons", "Strategies", "Frame costs"];
  const row = new PNG({ width: views.length * (width + gap) - gap, height });
  await panel.setViewportSize({ width, height });
  await hold(panel, CHART_MS);
  for (const [index, view] of views.entries()) {
    await showView(panel, view);
    await hold(panel, 500);
    PNG.bitblt(PNG.sync.read(await panel.screenshot()), row, 0, 0, width, height, index * (width + gap), 0);
  }
  savePng(row, "panel-narrow.png");
});

test("frame costs", async () => {
  const { page, panel } = await inspect("/fixtures/panel/slow-mirror.html", "Frame costs");
  await hold(page, CHART_MS);
  await expect.poll(() => viewText(panel)).toContain("times a second");
  await savePicture(panel, "panel-frames.png");
});

test("problems", async () => {
  const markup = `<!doctype html><meta name="cssvr" content="fov=wide">
    <x-model id="boat" src="/boat.glb"></x-model><poly-box size="big"></poly-box>`;
  const { panel } = await inspect(markup, "Problems");
  await expect.poll(() => panel.getByRole("listitem").count()).toBe(3);
  await panel.getByText("Troubleshooting model-unreachable").click();
  await panel.setViewportSize({ ...WIDE, height: 420 });
  await savePicture(panel, "panel-problems.png");
});

test("the panel of cssvr serve", async () => {
  const served = await cssvr.serve(join(ROOT, "fixtures"));
  const panel = await rig.open(/Panel +(\S+)/.exec(served.output())[1]);
  await panel.setViewportSize({ ...WIDE, height: 500 });
  const phone = await openPhone(rig.context, { ...PIXEL, ratio: 1 });
  onTestFinished(() => phone.close());
  await phone.goto(`${served.local}panel/models.html`);
  const sense = await sensorOf(phone);
  await sense(90, 0, -90);
  await enterFromPanel(panel);
  await expect.poll(() => panel.getByLabel("Head simulator").innerText()).toContain("steering");
  await sense(86, 0, -88);
  await panel.getByRole("button", { name: "Viewer", exact: true }).click();
  await panel.getByRole("treeitem", { name: /garden/ }).click();
  await hold(phone, CHART_MS);
  await savePicture(panel, "panel-remote.png");
});

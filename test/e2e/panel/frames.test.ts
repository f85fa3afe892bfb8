import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { enterFromPanel, openPanel, press, viewText } from "../../support/panel.ts";
import { expectInEyes, eyesOf, useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ hostAccess: true });

/** The cells of each stage's row, as numbers. */
const stages = (panel) =>
  panel
    .locator(".stages tbody tr")
    .evaluateAll((rows) =>
      Object.fromEntries(
        rows.map(({ cells: [title, , ...cells] }) => [
          title.textContent.trim(),
          cells.map((cell) => Number(cell.textContent.replace("−", "-"))),
        ]),
      ),
    );
const costliest = async (panel) =>
  Object.entries(await stages(panel))
    .slice(0, -1)
    .sort(([, a], [, b]) => b[0] - a[0])[0]?.[0];

async function record(panel) {
  await press(panel, /^Record/);
  await press(panel, /^Stop · ([2-9]|\d\d)/);
}

test("a page that keeps the mirror busy shows under Mirror, with its node", async () => {
  const page = await rig.open("/fixtures/panel/slow-mirror.html");
  const panel = await openPanel(page, "Frame costs");
  await expect.poll(() => viewText(panel)).toContain("VR is off");
  await enterFromPanel(panel);
  await expect.poll(() => costliest(panel)).toBe("Mirror");
  await expect.poll(() => panel.getByLabel("Nodes that change most").innerText()).toContain("div#ticker");
  await panel.getByLabel("Show in VR").check();
  await expectInEyes(await eyesOf(page), () => !!frameElement.closest(".vr__eye").querySelector(".vr__stats"), true);
});

test("slow hover handlers show under Gaze; recordings compare, export and import", async () => {
  const page = await rig.open("/fixtures/panel/slow-gaze.html");
  const panel = await openPanel(page, "Frame costs");
  await enterFromPanel(panel);
  await record(panel);
  await press(panel, "Head");
  await press(panel, "Sweep");
  await record(panel);
  await press(panel, "Leave VR");
  expect(await costliest(panel)).toBe("Gaze");

  await panel.getByLabel("Compare with").selectOption("Recording 1");
  const compared = await stages(panel);
  const [now, before, change] = compared.Gaze;
  expect(now).toBeGreaterThan(before + 5);
  expect(change).toBeCloseTo(now - before, 0);

  const [download] = await Promise.all([panel.waitForEvent("download"), press(panel, "Export")]);
  const buffer = await readFile(await download.path());
  const { format, version, columns, frames } = JSON.parse(buffer.toString());
  expect([download.suggestedFilename(), format, version]).toEqual(["Recording-2.json", "cssvr-recording", 1]);
  expect(frames.reduce((sum, frame) => sum + frame[columns.indexOf("gaze")], 0) / frames.length).toBeCloseTo(now, 0);

  await press(panel, "Delete");
  const upload = (name, bytes) =>
    panel.locator("[type=file]").setInputFiles({ name, mimeType: "application/json", buffer: bytes });
  await upload("half.json", buffer.subarray(0, 100));
  await expect.poll(() => panel.getByRole("alert").innerText()).toBe("half.json was not imported. It is not JSON.");
  await upload("again.json", buffer);
  await expect
    .poll(() => panel.getByLabel("Show", { exact: true }).locator("option").allTextContents())
    .toEqual(["Live", "Recording 1", "again"]);
  await expect.poll(async () => (await stages(panel)).Gaze?.[0]).toBeCloseTo(now, 0);
  expect(panel.errors).toEqual([]);
});

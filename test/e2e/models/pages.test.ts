import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { leafBox, openFlat, settled } from "../../support/models.ts";
import { ROOT } from "../../support/server.ts";
import { eyesOf, useBrowser } from "../../support/vr.ts";

const rig = useBrowser();
const example = (page: string, language: string) =>
  readFileSync(join(ROOT, "docs", page), "utf8")
    .split(`\`\`\`${language}\n`)[1]
    .split("```")[0];

test.each(["models.md", "scenes.md"])("the first example of %s draws", async (name) => {
  const page = await rig.open(`<!doctype html>${example(name, "html")}`);
  await expect.poll(async () => (await leafBox(page)).count).toBeGreaterThan(50);
  expect(await page.evaluate(() => CSSVR.problems())).toEqual([]);
});

test("the script example runs", async () => {
  const page = await openFlat(rig, "");
  const logged = page.waitForEvent("console", (message) => message.type() === "log");
  await page.evaluate(`(async () => { ${example("scenes.md", "js")} })()`);
  expect(Number((await logged).text())).toBeGreaterThan(50);
});

test.each(["models", "figure", "tour"])(
  "the gallery's %s page draws every model projected in both eyes",
  async (name) => {
    const page = await rig.open(`/fixtures/gallery/${name}.html`);
    await page.emulateMedia({ reducedMotion: "reduce" });
    await page.addScriptTag({ url: "/dist/lib/cssvr.js" });
    await page.evaluate(() => CSSVR.start({ projection: "stereo", dwell: false }));
    await eyesOf(page);
    await settled(page);
    const drawn = await page.evaluate(async () =>
      (await CSSVR.models()).inspect().map((mesh) => mesh.mode === "projected" && mesh.leaves(1).length > 0),
    );
    expect([drawn.length > 2, drawn.every(Boolean), await page.evaluate(() => CSSVR.problems())]).toEqual([
      true,
      true,
      [],
    ]);
  },
);

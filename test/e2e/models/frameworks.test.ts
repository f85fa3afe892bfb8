import { execFile } from "node:child_process";
import { join } from "node:path";
import { build } from "vite";
import { expect, test } from "vitest";
import { leafBox } from "../../support/models.ts";
import { ROOT } from "../../support/server.ts";
import { useBrowser } from "../../support/vr.ts";

const rig = useBrowser();
const FOLDER = join(ROOT, "fixtures/frameworks");

test("the typings accept both apps, and refuse their marked mistakes", async () => {
  const output = await new Promise((resolve) =>
    execFile("npx", ["tsc", "-p", FOLDER], { shell: process.platform === "win32" }, (error, text) =>
      resolve(error ? text || error.message : ""),
    ),
  );
  expect(output).toBe("");
});

test.each(["react", "vue"])("a %s app draws, updates and removes elements, and hears their events", async (name) => {
  const [{ output }] = await build({
    configFile: false,
    logLevel: "error",
    define: { "process.env.NODE_ENV": '"production"' },
    oxc: { jsx: { runtime: "automatic", development: false } },
    build: {
      write: false,
      minify: false,
      lib: { entry: join(FOLDER, `${name}-app.tsx`), formats: ["es"] },
      rolldownOptions: { external: ["cssvr-retrofit"] },
    },
  });
  const imports = JSON.stringify({ imports: { "cssvr-retrofit": "/dist/lib/index.js" } });
  const page = await rig.open(
    `<!doctype html><script type=importmap>${imports}</script><script type=module src=${rig.server.route(`/${name}.js`, output[0].code)}></script>`,
  );
  await expect.poll(async () => Number(await page.textContent("output"))).toBeGreaterThan(50);
  const boxes = () => leafBox(page, "poly-scene").then(({ count, height }) => [count, Math.round(height / 10)]);
  for (const expected of [
    [1, 4],
    [2, 8],
    [1, 4],
  ]) {
    await expect.poll(boxes).toEqual(expected);
    await page.click("button");
  }
  expect(page.errors).toEqual([]);
});

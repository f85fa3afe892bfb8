// Runs the examples in the README and docs/ as they are written there.
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import pixelmatch from "pixelmatch";
import type { Page } from "playwright-core";
import { PNG } from "pngjs";
import { beforeAll, expect, test } from "vitest";
import { COMMAND } from "../../support/command.ts";
import { DOC_PAGES, readDoc } from "../../support/doc-pages.ts";
import { settled } from "../../support/models.ts";
import { ROOT } from "../../support/server.ts";
import { currentEyes, LIBRARY_TAG, nextFrames, useBrowser } from "../../support/vr.ts";

// The tutorial's blocks build on one another, and have a test of their own.
const EXAMPLES = DOC_PAGES.filter((page) => page !== "docs/tutorial.md").flatMap((page) =>
  [...readDoc(page).matchAll(/^```(\w+)\n(.*?)^```/gms)].map(({ 1: language, 2: code, index, input }) => ({
    place: `${page}:${input.slice(0, index).split("\n").length}`,
    language: language === "js" && code.includes('"cssvr-retrofit/mesh"') ? "node" : language,
    code,
  })),
);
const examplesIn = (language: string) =>
  EXAMPLES.filter((example) => example.language === language).map(({ place, code }) => [place, code]);

/** What the examples that show nothing themselves are applied to. It can be seen in either layout. */
const SUBJECT = `<div id="root"><h1 style="width: 400px; background: teal; transform: translate3d(-50%, 0, -400px)">A page</h1></div>`;
const IMPORT_MAP = '<script type="importmap">{ "imports": { "cssvr-retrofit": "/dist/lib/index.js" } }</script>';
const MODEL = /<(x-model|poly-)|createScene/;
const MIN_DRAWN_PIXELS = 300;

const rig = useBrowser();
const node = (...args: string[]) => promisify(execFile)(process.execPath, args, { cwd: ROOT });

beforeAll(() => {
  for (const sheet of ["room.css", "signs.css"]) rig.server.route(`/dist/lib/${sheet}`, "h1 { color: white }");
  rig.server.route("/favicon.ico", "");
});

/** The page lies beside `cssvr.js`. Whatever it throws, warns of or fails to load is a complaint. */
async function openExample(markup: string) {
  const page = await rig.context.newPage();
  const complaints: string[] = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => /error|warning/.test(message.type()) && complaints.push(message.text()));
  await page.goto(rig.server.route("/dist/lib/example.html", `<!doctype html>${markup}`));
  return { page, complaints };
}

/** Hiding what an eye holds must change the screen, so the cursor and an empty panel do not count as a picture. */
async function expectDrawn(page: Page, code: string) {
  const eyes = await currentEyes(page);
  expect(eyes.length).toBeGreaterThan(0);
  const isModel = MODEL.test(code);
  if (isModel) await settled(page);
  await nextFrames(page);
  const shown = PNG.sync.read(await page.screenshot());
  const hide = (selector: string) => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(`${selector} { visibility: hidden !important }`);
    document.adoptedStyleSheets.push(sheet);
  };
  await Promise.all(eyes.map((eye) => eye.evaluate(hide, isModel ? "[data-vr-leaf]" : "body *")));
  const hidden = PNG.sync.read(await page.screenshot());
  expect(pixelmatch(shown.data, hidden.data, undefined, shown.width, shown.height)).toBeGreaterThan(MIN_DRAWN_PIXELS);
}

/** By the example's own button if it has one, and otherwise as the toolbar would. */
async function enterVr(page: Page) {
  if (!(await page.evaluate(() => "CSSVR" in window))) await page.addScriptTag({ url: "cssvr.js" });
  const button = page.getByRole("button", { name: "Enter VR" });
  if (await button.count()) await button.click();
  else await page.evaluate(() => CSSVR.start({ projection: "stereo", dwell: false }));
  await page.waitForFunction(() => CSSVR.stats().layout);
}

test.each(examplesIn("html"))("the markup at %s draws in VR", async (_, code) => {
  const hasContent = /<(?!!|\/|link|meta|script|style)/.test(code);
  const { page, complaints } = await openExample(hasContent ? code : code + SUBJECT);
  if (MODEL.test(code)) await page.locator("[data-vr-leaf]").first().waitFor({ state: "attached" });
  await enterVr(page);
  await expectDrawn(page, code);
  expect(complaints).toEqual([]);
});

test.each(examplesIn("js"))("the script at %s runs, and its page draws in VR", async (_, code) => {
  const isModule = code.includes('"cssvr-retrofit"');
  const { page, complaints } = await openExample(
    (isModule ? IMPORT_MAP : LIBRARY_TAG) + (MODEL.test(code) ? "" : SUBJECT),
  );
  await page.evaluate(`import(${JSON.stringify(rig.server.route("/example.js", code))})`);
  const startIfOff = `const library = ${isModule ? 'await import("cssvr-retrofit")' : "CSSVR"};
    if (!library.stats().layout) await library.start({ projection: "stereo", dwell: false });`;
  if (code.includes("start(")) await expect.poll(async () => (await currentEyes(page)).length).toBeGreaterThan(0);
  await page.evaluate(`(async () => { ${startIfOff} })()`);
  await expectDrawn(page, code);
  expect(complaints).toEqual([]);
});

test.each(examplesIn("css"))("the sheet at %s changes a model that is looked at", async (_, code) => {
  const model = '<x-model src="/fixtures/models/balloon.glb" width="300" height="300"></x-model>';
  const { page, complaints } = await openExample(`<style>${code}</style>${model}`);
  await enterVr(page);
  await settled(page);
  const [left] = await currentEyes(page);
  const isRestyled = (leaf: Element) => getComputedStyle(leaf).backgroundColor !== getComputedStyle(leaf).color;
  await page.evaluate(() => CSSVR.lookAt(document.querySelector("x-model")));
  expect(await left.locator("[data-vr-leaf].vr__selected").evaluate(isRestyled)).toBe(true);
  expect(await left.locator("[data-vr-leaf]:not(.vr__selected)").first().evaluate(isRestyled)).toBe(false);
  expect(complaints).toEqual([]);
});

test.each(examplesIn("json"))("the stored voxels at %s draw", async (_, code) => {
  const markup = `<poly-voxels src="${rig.server.route("/voxels.json", code)}"></poly-voxels>`;
  const { page, complaints } = await openExample(markup);
  await enterVr(page);
  await expectDrawn(page, markup);
  expect(complaints).toEqual([]);
});

test.each(examplesIn("node"))("the Node script at %s prints the numbers in its comments", async (_, code) => {
  const { stdout, stderr } = await node("--input-type=module", "-e", code);
  const promised = [...code.matchAll(/console\.log.*\/\/(.*)/g)].flatMap(([, comment]) => comment.match(/[\d.]+/g));
  expect([stdout.trim().split("\n"), stderr]).toEqual([promised, ""]);
});

test.each(examplesIn("console"))("the command at %s prints what is shown", async (_, code) => {
  const [line, ...output] = code.split("\n");
  expect((await node(COMMAND, ...line.replace("$ cssvr ", "").split(" "))).stdout).toBe(output.join("\n"));
});

// Draws every model in a folder beside three.js, from three sides and in both modes, and writes contact sheets to output/.
//   npx tsx test/bench/contact-sheet.ts FOLDER [part of a name ...]
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { PNG } from "pngjs";
import { launch } from "../support/browser.ts";
import { type Comparison, compareWithThree, GPU_PATH, MODES, openComparison } from "../support/compare-with-three.ts";
import { startServer } from "../support/server.ts";

const MIN_OVERLAP = 0.97;
const MAX_COLOR_ERROR = 12;
const ROWS_PER_SHEET = 12;
const THUMB = 170;

const [folder, ...filters] = process.argv.slice(2);
if (!folder) throw new Error("Name a folder of models.");
const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
  .filter((file) => /\.(obj|gltf|glb|stl|vox)$/i.test(file))
  .filter((file) => filters.length === 0 || filters.some((filter) => file.includes(filter)))
  .sort();

const server = await startServer({ "/models/": resolve(folder) });
const context = await launch({ args: GPU_PATH });
const rows: string[] = [];
const missed: string[] = [];
const image = (png: PNG) =>
  `<img width=${THUMB} src="data:image/png;base64,${PNG.sync.write(png).toString("base64")}">`;

function describe(comparisons: Comparison[]) {
  const overlap = Math.min(...comparisons.map((each) => each.overlap));
  const colorError = Math.max(...comparisons.map((each) => each.colorError));
  return {
    holds: overlap >= MIN_OVERLAP && colorError <= MAX_COLOR_ERROR,
    text: `${(overlap * 100).toFixed(1)}% Δ${colorError.toFixed(1)}`,
  };
}

try {
  const page = await context.newPage();
  await openComparison(page, server);
  for (const file of files) {
    const url = `/models/${file.split(/[\\/]/).map(encodeURIComponent).join("/")}`;
    if (/\.vox$/i.test(file)) {
      // VOXLoader knows neither finishes nor hidden parts, so both sides get the file without them.
      const text = readFileSync(resolve(folder, file), "latin1")
        .replace(/MAT[LT]/g, "NONE")
        .replaceAll("_hidden", "_unused");
      server.route(decodeURIComponent(url), Buffer.from(text, "latin1"));
    }
    const refusal = await page.evaluate(
      async (src) => (await CSSVR.models()).loadMesh(src).then(() => "", String),
      url,
    );
    if (refusal) {
      console.log(refusal);
      continue;
    }
    const comparisons = await compareWithThree(page, url);
    const [projected, live] = [comparisons.slice(0, 3), comparisons.slice(3)];
    const results = [projected, live].map(describe);
    const line = results.map(({ holds, text }, i) => `${MODES[i]} ${text}${holds ? "" : " MISSED"}`);
    console.log(file.padEnd(70), line.join("   "));
    if (results.some(({ holds }) => !holds)) missed.push(file);
    const pictures = projected.map(({ ours, theirs }, side) => [theirs, ours, live[side].ours].map(image).join(""));
    rows.push(`<tr><td>${[file.split("/").at(-1), ...line].join("<br>")}<td>${pictures.join("<td>")}`);
  }
  mkdirSync("output", { recursive: true });
  await page.setViewportSize({ width: THUMB * 9 + 220, height: 100 });
  for (let first = 0; first < rows.length; first += ROWS_PER_SHEET) {
    const heading = `<tr><td>${"<th>three.js, projected, live".repeat(3)}`;
    const style = "background: #c9ced8; font: 12px sans-serif; overflow-wrap: anywhere";
    await page.goto(
      server.page(
        `<body style="${style}"><table>${heading}${rows.slice(first, first + ROWS_PER_SHEET).join("")}</table>`,
      ),
    );
    writeFileSync(`output/contact-sheet-${first / ROWS_PER_SHEET + 1}.png`, await page.screenshot({ fullPage: true }));
  }
} finally {
  await Promise.all([context.close(), server.close()]);
}
console.log(missed.length ? `Missed: ${missed.join(", ")}` : "Every model agrees.");
process.exitCode = missed.length ? 1 : 0;

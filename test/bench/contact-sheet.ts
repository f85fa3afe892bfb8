// Draws every model in a folder beside three.js, still from three sides and then spinning, and writes contact sheets to
// output/. With --live it draws live leaves in place of the spin, and with --still neither.
//   npx tsx test/bench/contact-sheet.ts FOLDER [--live | --still] [part of a name ...]

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { PNG } from "pngjs";
import { launch } from "../support/browser.ts";
import {
  type Comparison,
  compareSpinning,
  compareWithThree,
  GPU_PATH,
  MODES,
  openComparison,
} from "../support/compare-with-three.ts";
import { startServer } from "../support/server.ts";
import { median } from "./harness.ts";

const LEAST_LIKENESS = { still: 0.95, moving: 0.85, live: 0 };
const ROWS_PER_SHEET = 8;
const THUMB = 190;

const words = process.argv.slice(2);
const [folder, ...filters] = words.filter((word) => !word.startsWith("--"));
const second = words.includes("--live") ? "live" : words.includes("--still") ? undefined : "moving";
if (!folder) throw new Error("Name a folder of models.");
const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
  .filter((file) => /\.(obj|gltf|glb|stl|vox)$/i.test(file))
  .filter((file) => filters.length === 0 || filters.some((filter) => file.includes(filter)))
  .sort();

const server = await startServer({ "/models/": resolve(folder) });
// A GPU run in software would slow the spin down.
const [context, spinContext] = await Promise.all([launch({ args: GPU_PATH }), launch()]);
const rows: string[] = [];
const missed: string[] = [];
const image = (png: PNG) =>
  `<img width=${THUMB} src="data:image/png;base64,${PNG.sync.write(png).toString("base64")}">`;

function describe(name: keyof typeof LEAST_LIKENESS, comparisons: (Comparison & { updatesPerSecond?: number })[]) {
  const shares = comparisons.map(({ likeness }) => likeness);
  const holds = Math.min(...shares) >= LEAST_LIKENESS[name];
  const rate = name === "moving" ? ` at ${median(comparisons.map((each) => each.updatesPerSecond)).toFixed(0)}/s` : "";
  const text = `${name} ${shares.map((share) => (share * 100).toFixed(1)).join(" ")}%${rate}${holds ? "" : " MISSED"}`;
  return {
    holds,
    text,
    pictures: comparisons.slice(0, name === "still" ? 3 : 2).flatMap(({ theirs, ours }) => [theirs, ours]),
  };
}

try {
  const [page, spinPage] = await Promise.all([context.newPage(), spinContext.newPage()]);
  for (const each of [page, spinPage]) await openComparison(each, server);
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
    const comparisons = await compareWithThree(page, url, second === "live" ? MODES : ["projected"]);
    const results = [describe("still", comparisons.slice(0, 3))];
    if (second)
      results.push(
        describe(second, second === "live" ? comparisons.slice(3) : await compareSpinning(spinPage, page, url)),
      );
    const line = results.map(({ text }) => text);
    console.log(file.slice(-48).padEnd(48), line.join("   "));
    if (results.some(({ holds }) => !holds)) missed.push(file);
    const pictures = results.map((result) => result.pictures.map(image).join(""));
    rows.push(
      `<tr><td>${[file.split("/").at(-1), ...line].join("<br>")}<td style="white-space: nowrap">${pictures.join("")}`,
    );
  }
  mkdirSync("output", { recursive: true });
  await page.setViewportSize({ width: THUMB * 10 + 140, height: 100 });
  for (let first = 0; first < rows.length; first += ROWS_PER_SHEET) {
    const heading = `<tr><td><th>Pairs of three.js and ours: three still, then two ${second ?? "omitted"}`;
    const style = "background: #c9ced8; font: 12px sans-serif; overflow-wrap: anywhere";
    await page.goto(
      server.page(
        `<body style="${style}"><table>${heading}${rows.slice(first, first + ROWS_PER_SHEET).join("")}</table>`,
      ),
    );
    writeFileSync(`output/contact-sheet-${first / ROWS_PER_SHEET + 1}.png`, await page.screenshot({ fullPage: true }));
  }
} finally {
  await Promise.all([context.close(), spinContext.close(), server.close()]);
}
console.log(missed.length ? `Missed: ${missed.join(", ")}` : "Every model agrees.");
process.exitCode = missed.length ? 1 : 0;

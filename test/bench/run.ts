// Runs every `*.bench.ts` here, or those whose name contains an argument. Each exports `default async (report) => {}`.
import { readdirSync } from "node:fs";
import type { Report } from "./harness.ts";

const filters = process.argv.slice(2);
const files = readdirSync(import.meta.dirname)
  .filter((name) => name.endsWith(".bench.ts"))
  .filter((name) => filters.length === 0 || filters.some((filter) => name.includes(filter)));
if (files.length === 0) throw new Error(`No benchmark matches ${filters.join(", ")}.`);

const missed: string[] = [];
const print = (name: string, value: number, rest: string) =>
  console.log(`  ${name.padEnd(68)} ${value.toFixed(2).padStart(9)} ${rest}`);

function target(name: string, value: number, holds: boolean, wording: string) {
  print(name, value, `× (${wording}: ${holds ? "holds" : "MISSED"})`);
  if (!holds) missed.push(name);
}

const report: Report = {
  figure: print,
  atMost: (name, value, limit) => target(name, value, value <= limit, `at most ${+limit.toFixed(2)}`),
  atLeast: (name, value, limit) => target(name, value, value >= limit, `at least ${+limit.toFixed(2)}`),
};

for (const file of files) {
  console.log(`\n${file.replace(".bench.ts", "")}`);
  await (await import(`./${file}`)).default(report);
}
console.log(missed.length ? `\nMissed targets:\n  ${missed.join("\n  ")}` : "\nEvery target holds.");
process.exitCode = missed.length ? 1 : 0;

// Runs every `*.bench.ts` here, or those whose name contains an argument. Each exports `default async (report) => {}`.
// It fails if a measure is past its guard. `--record` adds the readings to readings.json instead.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { guardOf, hasRegressed, type Measure, missesGoal, type Readings, withReadings } from "./guards.ts";
import { type Report, THROTTLE } from "./harness.ts";
import { speedGap, timeReferenceWork } from "./machine-speed.ts";

const READINGS = process.env.CSSVR_READINGS ?? join(import.meta.dirname, "readings.json");

const { values, positionals: filters } = parseArgs({
  options: { record: { type: "boolean" } },
  allowPositionals: true,
});
const names = readdirSync(import.meta.dirname)
  .flatMap((file) => file.match(/.+(?=\.bench\.ts$)/) ?? [])
  .filter((name) => filters.length === 0 || filters.some((filter) => name.includes(filter)));
if (names.length === 0) throw new Error(`No benchmark matches ${filters.join(", ")}.`);
if (values.record && THROTTLE > 1) throw new Error("Readings are recorded at full speed. Unset CSSVR_THROTTLE.");

function load(): Readings {
  try {
    return JSON.parse(readFileSync(READINGS, "utf8"));
  } catch (error) {
    if (error.code === "ENOENT" && values.record) return {};
    throw new Error(`Cannot read ${READINGS}: ${error.message}`);
  }
}

function record(measures: Pick<Measure, "key" | "value">[]) {
  const lines = Object.entries(withReadings(load(), measures)).map(
    ([key, list]) => `  ${JSON.stringify(key)}: [${list.join(", ")}]`,
  );
  writeFileSync(READINGS, `{\n${lines.sort().join(",\n")}\n}\n`);
}

const readings = load();
const isGuarded = !values.record && THROTTLE === 1;
const machine = { key: "machine: reference work, ms", value: timeReferenceWork() };
const gap = speedGap(machine.value, readings[machine.key]);
if (values.record) record([machine]);
else if (isGuarded && gap > 1.1)
  console.log(
    `This machine's speed differs from the readings' by ${gap.toFixed(2)}×, which widens the guards as much.`,
  );
const round = (value: number) => +value.toFixed(2);
const limitOf = (measure: Measure, limit: number) => `${measure.better === "lower" ? "≤" : "≥"} ${round(limit)}`;

function limitsOf(measure: Measure) {
  const guard = isGuarded ? guardOf(measure, readings[measure.key], gap) : undefined;
  return Object.entries({ goal: measure.goal, guard })
    .flatMap(([kind, limit]) => (limit === undefined ? [] : `${kind} ${limitOf(measure, limit)}`))
    .join(", ");
}

async function runBenchmark(benchmark: string): Promise<Measure[]> {
  const measures: Measure[] = [];
  const print = (name: string, value: number, rest: string) =>
    console.log(`  ${name.padEnd(68)} ${value.toFixed(2).padStart(9)} ${rest}`);
  const add = (better: Measure["better"]) => (name: string, value: number, goal?: number) => {
    const measure = { key: `${benchmark}: ${name}`, value, better, goal };
    measures.push(measure);
    print(name, value, `× ${limitsOf(measure)}`);
  };
  const report: Report = { figure: print, atMost: add("lower"), atLeast: add("higher") };
  await (await import(`./${benchmark}.bench.ts`)).default(report);
  return measures;
}

const [missed, regressed]: Measure[][] = [[], []];
for (const name of names) {
  console.log(`\n${name}`);
  const measures = await runBenchmark(name);
  missed.push(...measures.filter(missesGoal));
  if (values.record) record(measures);
  const suspects = measures
    .filter((measure) => isGuarded && hasRegressed(measure, readings, gap))
    .map(({ key }) => key);
  if (suspects.length === 0) continue;
  // Among so many timings, a busy moment on the machine spoils one in most runs. A regression shows both times.
  console.log(`\n${name}, again, to confirm:\n  ${suspects.join("\n  ")}\n`);
  const again = await runBenchmark(name);
  regressed.push(...again.filter((measure) => suspects.includes(measure.key) && hasRegressed(measure, readings, gap)));
}

const list = (measures: Measure[]) =>
  measures.map((measure) => `\n  ${measure.key}: ${round(measure.value)} (${limitsOf(measure)})`).join("");
console.log(missed.length ? `\nGoals not yet met:${list(missed)}` : "\nEvery goal is met.");
if (regressed.length) console.log(`\nWORSE THAN THE GUARD:${list(regressed)}`);
else if (isGuarded) console.log("\nEvery guard holds.");
else console.log(values.record ? "\nThe readings are recorded." : "\nGuards are not checked while throttled.");
process.exitCode = regressed.length ? 1 : 0;

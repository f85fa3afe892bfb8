// Lint, type check, build, unit and browser tests. The last line is the count of all of them.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { ensureChromium, ensureFirefox } from "../cli/browser/find-browser.ts";
import { messageOf } from "../engine/core/index.ts";

const RESULTS = "output/test-results.json";
/** A folder of public model files, which are not part of the repository. They are checked where they are present. */
const CORPUS = process.env.CSSVR_MODELS;

interface Results {
  numPassedTests?: number;
  numFailedTests?: number;
  numPendingTests?: number;
}

const count = { passed: 0, failed: 0, skipped: 0 };

function run(command: string): boolean {
  console.log(`\n> ${command}`);
  return spawnSync(command, { stdio: "inherit", shell: true }).status === 0;
}

function check(command: string): boolean {
  const passed = run(command);
  count[passed ? "passed" : "failed"]++;
  return passed;
}

function runTests(): void {
  mkdirSync("output", { recursive: true });
  rmSync(RESULTS, { force: true });
  const filters = process.argv.slice(2).map((filter) => JSON.stringify(filter));
  const passed = run(
    `npx vitest run --reporter=default --reporter=json --outputFile.json=${RESULTS} ${filters.join(" ")}`,
  );
  const results: Results = existsSync(RESULTS) ? JSON.parse(readFileSync(RESULTS, "utf8")) : {};
  count.passed += results.numPassedTests ?? 0;
  count.skipped += results.numPendingTests ?? 0;
  // A file that fails to load has no failed test, yet the run has failed.
  count.failed += Math.max(results.numFailedTests ?? 0, passed ? 0 : 1);
}

try {
  ensureChromium();
  if (!ensureFirefox()) {
    const advice = "Install firefox-esr, or set CSSVR_FIREFOX to a Firefox.";
    if (process.env.CI) throw new Error(`Firefox is needed in CI. ${advice}`);
    console.warn(`The Firefox tests will be skipped. ${advice}`);
  }
  check("npm run -s lint");
  check("npm run -s typecheck");
  if (check("npm run -s build -- --stale")) runTests();
  if (CORPUS && existsSync(`${CORPUS}/expected.json`)) check(`npm run -s corpus -- ${JSON.stringify(CORPUS)}`);
} catch (error) {
  console.error(messageOf(error));
  count.failed++;
}

console.log(`\n${count.passed} passed, ${count.failed} failed${count.skipped ? `, ${count.skipped} skipped` : ""}`);
process.exitCode = count.failed > 0 ? 1 : 0;

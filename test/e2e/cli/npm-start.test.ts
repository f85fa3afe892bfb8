// `npm start` runs the command's sources unbundled, where an import that only the bundler can load would stop it.
import { execFile } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { MARKER_SCENE, redMarks } from "../../support/phone.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { ROOT } from "../../support/server.ts";

test.runIf(process.platform === "linux")("with no display, npm start writes a stereo picture", async (context) => {
  const files = scratchFolder({ "marker.html": `<!doctype html>${MARKER_SCENE}` });
  context.onTestFinished(() => files.remove());
  const output = join(ROOT, "output/stereo.png");
  rmSync(output, { force: true });
  const env = { ...process.env, DISPLAY: "", WAYLAND_DISPLAY: "" };
  const { stdout } = await promisify(execFile)("npm", ["start", "--", files.path("marker.html")], { cwd: ROOT, env });
  expect(stdout).toContain(output);
  const { left, right } = redMarks(readFileSync(output));
  expect(left.y).toBeGreaterThan(0);
  expect(right.y).toBeCloseTo(left.y, 0);
});

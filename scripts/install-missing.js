// Runs before `npm start` and `npm test`, so it may use nothing but Node.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

// The versions that Vite runs on.
const [major, minor] = process.versions.node.split(".").map(Number);
if (!((major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22)) {
  console.error(`CSS VR needs Node 20.19 or a later 20, or 22.12 or later; this is ${process.versions.node}.`);
  process.exit(1);
}

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const { packages } = readJson("package-lock.json");
const isInstalled = (name) => {
  const manifest = `node_modules/${name}/package.json`;
  return existsSync(manifest) && readJson(manifest).version === packages[`node_modules/${name}`].version;
};

if (!Object.keys({ ...packages[""].dependencies, ...packages[""].devDependencies }).every(isInstalled)) {
  console.error("Installing dependencies.");
  // The command that follows builds, so the build on install is skipped. No dependency needs its install script.
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error", { stdio: "inherit" });
}

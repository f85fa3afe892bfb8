import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { findChromium } from "../../cli/browser/find-browser.ts";
import { DISABLED_FEATURES } from "./browser.ts";
import { scratchFolder } from "./scratch.ts";
import { ROOT } from "./server.ts";

export const COMMAND = join(ROOT, "dist/cli/cssvr.js");
const FENCE = "--host-resolver-rules='MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost' --disable-quic";

/** Runs the built command with a cache of its own, and with a Chromium that can reach loopback only. */
export function commandRig({ command = COMMAND, browserFlags = "" } = {}) {
  const home = scratchFolder();
  const browser = home.write(
    "chromium",
    `#!/bin/sh\nexec "${findChromium()}" ${FENCE} ${browserFlags} "$@" ${DISABLED_FEATURES}\n`,
    0o755,
  );
  const base = { ...process.env, XDG_CACHE_HOME: home.path(), CSSVR_CHROMIUM: browser };
  const stops = [];

  function run(args: string[], env = {}) {
    return new Promise<{ code; stdout: string; stderr: string }>((resolve) => {
      const options = { env: { ...base, ...env }, timeout: 80_000 };
      execFile(process.execPath, [command, ...args], options, (error, stdout, stderr) =>
        resolve({ code: error ? error.code : 0, stdout, stderr }),
      );
    });
  }

  /** Starts a command that keeps running, and waits until it has printed `ready`. */
  async function start(args: string[], ready: string, env = {}) {
    const child = spawn(process.execPath, [command, ...args], { env: { ...base, ...env } });
    const exited = once(child, "close").then(([code]) => code);
    const stop = () => {
      child.kill();
      return exited;
    };
    stops.push(stop);
    let output = "";
    await new Promise<void>((resolve, reject) => {
      const read = (text) => (output += text).includes(ready) && resolve();
      for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", read);
      exited.then(() => reject(new Error(`The command ended early: ${output}`)));
    });
    return { output: () => output, stop, exited };
  }

  async function serve(...args: string[]) {
    const running = await start(["serve", ...args, "--port", "0"], "Ctrl+C");
    const [local, lan] = [/http:\/\/localhost\S+(?=\n {2}Viewer)/, /https:\S+token=\S+/].map(
      (pattern) => pattern.exec(running.output())?.[0],
    );
    return { ...running, local, lan };
  }

  async function close() {
    await Promise.all(stops.map((stop) => stop()));
    home.remove();
  }

  return { run, start, serve, close };
}

import { isIPv4 } from "node:net";
import { defineCommand, numberFlag, UsageError } from "../command.ts";
import { ROOT_FLAG, resolveTarget } from "../target.ts";

const DEFAULT_PORT = 8360;

export const serve = defineCommand({
  name: "serve",
  summary: "Serve or proxy a page with an Enter VR button, for a phone",
  argument: "<folder | file | URL>",
  flags: {
    lan: { help: "Also serve to the local network: HTTPS, a secret address and its QR code" },
    host: { value: "IP", help: "With --lan, which of this machine's IPv4 addresses to use" },
    port: { short: "p", value: "N", help: `Port (${DEFAULT_PORT}; 0 takes a free one). --lan takes the next as well` },
    css: { value: "FILE", help: "Add a style sheet in VR. It reloads on save, and the panel saves to it" },
    root: ROOT_FLAG,
  },
  examples: [
    "cssvr serve ./site --lan",
    "cssvr serve http://localhost:5173 --css my.cssvr.css",
    "cssvr serve model.glb",
  ],
  async run(argument, { lan, host, css, root, ...flags }) {
    const port = numberFlag("port", flags.port, 0, lan ? 65534 : 65535) ?? DEFAULT_PORT;
    if (!Number.isInteger(port)) throw new UsageError(`--port is "${flags.port}"; expected a whole number.`);
    if (host !== undefined && !lan) throw new UsageError("--host goes with --lan.");
    if (host !== undefined && (!isIPv4(host) || host === "0.0.0.0")) {
      throw new UsageError(`--host is "${host}"; expected one of this machine's IPv4 addresses.`);
    }
    const target = resolveTarget(argument, root);
    const { startServing } = await import("../serve/serve.ts");
    const stop = await startServing(target, { port, lan: host ?? lan, css, print: console.log });
    process.once("SIGINT", stop).once("SIGTERM", stop);
  },
});

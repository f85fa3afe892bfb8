import { lookup } from "node:dns/promises";
import http, { type ClientRequest, type IncomingMessage, type OutgoingHttpHeaders } from "node:http";
import https from "node:https";
import type { Duplex } from "node:stream";
import { messageOf } from "../../../engine/core/index.ts";
import { MAX_HEADER_BYTES } from "../site.ts";
import { connectToAny } from "./connect.ts";

const PROBE_TIMEOUT_MS = 20_000;

const CAUSES: Record<string, string> = {
  ECONNREFUSED: "nothing is listening there",
  ECONNRESET: "it closed the connection",
  ENOTFOUND: "the name is unknown",
  EAI_AGAIN: "the name cannot be looked up",
  EPROTO: "it does not speak https",
  ETIMEDOUT: "it does not answer",
  HPE_HEADER_OVERFLOW: `its headers are larger than ${MAX_HEADER_BYTES / 1024} kB`,
};

function createAgent(isSecure: boolean): http.Agent {
  // The timeout lets the agent honour the server's keep-alive hint, so that no closing socket is reused.
  const agent = new (isSecure ? https : http).Agent({ keepAlive: true, timeout: 5000 });
  const startTls = agent.createConnection.bind(agent);
  agent.createConnection = (options, done) => {
    lookup(options.host ?? "", { all: true })
      .then((addresses) => connectToAny(addresses, Number(options.port)))
      .then((socket) => (isSecure ? startTls(Object.assign({ socket }, options)) : socket))
      .then(
        (socket) => done?.(null, socket as Duplex),
        (error) => done?.(error, undefined as never),
      );
    return undefined;
  };
  return agent;
}

/** The one server that the proxy talks to. Requests choose a path, never a host. */
export class Upstream {
  readonly url: URL;
  readonly #transport: typeof http | typeof https;
  readonly #agent: http.Agent;

  constructor(url: URL) {
    this.url = url;
    this.#transport = url.protocol === "https:" ? https : http;
    this.#agent = createAgent(url.protocol === "https:");
  }

  request(method: string | undefined, path: string, headers: OutgoingHttpHeaders): ClientRequest {
    const hostname = this.url.hostname.replace(/^\[|\]$/g, "");
    const server = { hostname, port: this.url.port, agent: this.#agent, maxHeaderSize: MAX_HEADER_BYTES };
    return this.#transport.request({ ...server, method, path, headers });
  }

  explain(error: unknown): string {
    const { code = "" } = error as NodeJS.ErrnoException;
    const trust = /CERT|SIGNATURE/.test(code) ? "; to trust it, name its certificate in NODE_EXTRA_CA_CERTS" : "";
    return `Cannot reach ${this.url.origin}: ${CAUSES[code] ?? messageOf(error)}${trust}.`;
  }

  /** Asks for the first page once, and gives the other origin that it redirects to, if any. */
  async probe(): Promise<string | undefined> {
    const request = this.request("GET", this.url.pathname + this.url.search, { accept: "text/html" });
    let timer: NodeJS.Timeout | undefined;
    try {
      const { headers } = await new Promise<IncomingMessage>((resolve, reject) => {
        timer = setTimeout(reject, PROBE_TIMEOUT_MS, new Error(CAUSES.ETIMEDOUT));
        request.on("response", resolve).on("error", reject).end();
      });
      const next = new URL(headers.location ?? "", this.url);
      return next.origin === this.url.origin ? undefined : next.origin;
    } catch (error) {
      throw new Error(this.explain(error));
    } finally {
      clearTimeout(timer);
      request.destroy();
    }
  }

  close(): void {
    this.#agent.destroy();
  }
}

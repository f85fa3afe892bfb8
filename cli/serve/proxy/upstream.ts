import http, { type ClientRequest, type IncomingMessage, type OutgoingHttpHeaders } from "node:http";
import https from "node:https";
import { messageOf } from "../../../engine/core/index.ts";

const PROBE_TIMEOUT_MS = 20_000;

const CAUSES: Record<string, string> = {
  ECONNREFUSED: "nothing is listening there",
  ECONNRESET: "it closed the connection",
  ENOTFOUND: "the name is unknown",
  EAI_AGAIN: "the name cannot be looked up",
  EPROTO: "it does not speak https",
  ETIMEDOUT: "it does not answer",
};

/** The one server that the proxy talks to. Requests choose a path, never a host. */
export class Upstream {
  readonly url: URL;
  readonly #transport: typeof http | typeof https;
  readonly #agent: http.Agent;

  constructor(url: URL) {
    this.url = url;
    this.#transport = url.protocol === "https:" ? https : http;
    // The timeout lets the agent honour the server's keep-alive hint, so that no closing socket is reused.
    this.#agent = new this.#transport.Agent({ keepAlive: true, timeout: 5000 });
  }

  request(method: string | undefined, path: string, headers: OutgoingHttpHeaders): ClientRequest {
    const hostname = this.url.hostname.replace(/^\[|\]$/g, "");
    return this.#transport.request({ hostname, port: this.url.port, agent: this.#agent, method, path, headers });
  }

  explain(error: unknown): string {
    const { code = "" } = error as NodeJS.ErrnoException;
    const trust = /CERT|SIGNATURE/.test(code) ? "; to trust it, name its certificate in NODE_EXTRA_CA_CERTS" : "";
    return `Cannot reach ${this.url.origin}: ${CAUSES[code] ?? messageOf(error)}${trust}.`;
  }

  /** Asks for the first page once, and gives the other origin that it redirects to, if any. */
  async probe(): Promise<string | undefined> {
    const request = this.request("GET", this.url.pathname + this.url.search, { accept: "text/html" });
    const timer = setTimeout(() => request.destroy(new Error(CAUSES.ETIMEDOUT)), PROBE_TIMEOUT_MS);
    try {
      const { headers } = await new Promise<IncomingMessage>((resolve, reject) => {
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

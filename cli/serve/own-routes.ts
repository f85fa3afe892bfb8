import { realpathSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { json } from "node:stream/consumers";
import { EVENTS_PATH, OWN_PATH, REPORT_PATH, SETUP_PATH, type ServerState } from "../client/protocol.ts";
import { builtPath } from "../package-path.ts";
import { describeReport } from "./describe-report.ts";
import { locate } from "./files/locate.ts";
import { sendFile } from "./files/send-file.ts";
import { GUARD_PATH, guardScript, SITE_PATH, sendScript } from "./service-worker.ts";
import { type Exchange, type Site, sendPage, sendText } from "./site.ts";

const MAX_REPORT_BYTES = 8192;

const SETUP_PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Viewer set-up - CSS VR</title>
<script type="module" src="${OWN_PATH}client/setup.js"></script>`;

/** Adds what lives under `/__cssvr/` to a site: the engine, the set-up page and the line to the terminal. */
export class OwnRoutes implements Site {
  readonly upgrade: Site["upgrade"];
  readonly #site: Site;
  readonly #siteId: string;
  readonly #print: (line: string) => void;
  readonly #folders = { lib: realpathSync(builtPath("lib")), client: realpathSync(builtPath("cli/client")) };
  readonly #streams = new Set<ServerResponse>();
  #state: ServerState;

  constructor(site: Site, siteId: string, state: ServerState, print: (line: string) => void) {
    this.#site = site;
    this.#siteId = siteId;
    this.#state = state;
    this.#print = print;
    this.upgrade = site.upgrade;
  }

  /** Gives every open page the new sheet. */
  setCss(css: string): void {
    this.#state = { ...this.#state, css };
    for (const stream of this.#streams) this.#sendState(stream);
  }

  async respond(exchange: Exchange): Promise<void> {
    const { response, url } = exchange;
    if (!url.pathname.startsWith(OWN_PATH)) return this.#site.respond(exchange);
    if (url.pathname === EVENTS_PATH) return this.#subscribe(response);
    if (url.pathname === REPORT_PATH) return this.#takeReport(exchange);
    if (url.pathname === SETUP_PATH) return sendPage(response, SETUP_PAGE);
    if (url.pathname === SITE_PATH) return sendText(response, 200, this.#siteId);
    if (url.pathname === GUARD_PATH) return sendScript(response, guardScript(this.#siteId));
    const [folder, ...rest] = url.pathname.slice(OWN_PATH.length).split("/");
    const found = folder === "lib" || folder === "client" ? await locate(this.#folders[folder], rest.join("/")) : null;
    return found?.stats.isFile() ? sendFile(exchange, found) : sendText(response, 404, "Not found.");
  }

  #subscribe(response: ServerResponse): void {
    response.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" });
    this.#streams.add(response.on("close", () => this.#streams.delete(response)));
    this.#sendState(response);
  }

  #sendState(stream: ServerResponse): void {
    stream.write(`retry: 1000\ndata: ${JSON.stringify(this.#state)}\n\n`);
  }

  async #takeReport({ request, response }: Exchange): Promise<void> {
    const { "content-type": type, "content-length": length, "user-agent": agent = "" } = request.headers;
    // Another site cannot send this type without a preflight, which gets no leave.
    const fits = request.method === "POST" && type === "application/json" && Number(length) <= MAX_REPORT_BYTES;
    const line = fits && describeReport(await json(request).catch(() => null), agent);
    if (!line) return sendText(response, 400, "That is not a report.");
    this.#print(line);
    response.writeHead(204).end();
  }
}

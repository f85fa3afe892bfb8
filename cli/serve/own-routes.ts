import { realpathSync } from "node:fs";
import { json } from "node:stream/consumers";
import {
  ANSWER_PATH,
  EVENTS_PATH,
  OWN_PATH,
  PANEL_PATH,
  REPORT_PATH,
  SELF_TEST_PATH,
  SETUP_PATH,
  type ServerState,
} from "../client/protocol.ts";
import { builtPath } from "../package-path.ts";
import { acceptSocket } from "./accept-socket.ts";
import { describeReport } from "./describe-report.ts";
import type { Devices } from "./devices.ts";
import { locate } from "./files/locate.ts";
import { sendFile } from "./files/send-file.ts";
import { GUARD_PATH, guardScript, SITE_PATH, sendScript } from "./service-worker.ts";
import { type Exchange, refuseUpgrade, type Site, sendPage, sendText } from "./site.ts";

const MAX_REPORT_BYTES = 8192;

export interface OwnContext {
  siteId: string;
  devices: Devices;
  panelPort: number;
  state(): ServerState;
  print(line: string): void;
}

function scriptedPage(title: string, script: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} - CSS VR</title>
<script type="module" src="${OWN_PATH}client/${script}.js"></script>`;
}

async function takeReport({ request, response }: Exchange, print: OwnContext["print"]): Promise<void> {
  const { "content-type": type, "content-length": length, "user-agent": agent = "" } = request.headers;
  // Another site cannot send this type without a preflight, which gets no leave.
  const fits = request.method === "POST" && type === "application/json" && Number(length) <= MAX_REPORT_BYTES;
  const line = fits && describeReport(await json(request).catch(() => null), agent);
  if (!line) return sendText(response, 400, "That is not a report.");
  print(line);
  response.writeHead(204).end();
}

function sendToPanel({ response, url }: Exchange, port: number): void {
  // Only the listener on the network has HTTPS.
  if (url.protocol === "https:") return sendText(response, 403, "The panel opens on the computer that serves this.");
  const host = url.hostname.endsWith(".localhost") ? "localhost" : url.hostname;
  response.writeHead(307, { location: `http://${host}:${port}/` }).end();
}

/** Adds what lives under `/__cssvr/` to a site: the engine, our own pages, and the lines to the terminal and panels. */
export function withOwnRoutes(site: Site, { siteId, devices, panelPort, state, print }: OwnContext): Site {
  const folders = { lib: realpathSync(builtPath("lib")), client: realpathSync(builtPath("cli/client")) };
  const routes: Record<string, ((exchange: Exchange) => void | Promise<void>) | undefined> = {
    [EVENTS_PATH]: (exchange) => devices.subscribe(exchange, state()),
    [REPORT_PATH]: (exchange) => takeReport(exchange, print),
    [PANEL_PATH]: (exchange) => sendToPanel(exchange, panelPort),
    [SETUP_PATH]: ({ response }) => sendPage(response, scriptedPage("Viewer set-up", "setup")),
    [SELF_TEST_PATH]: ({ response }) => sendPage(response, scriptedPage("Self-test", "self-test")),
    [SITE_PATH]: ({ response }) => sendText(response, 200, siteId),
    [GUARD_PATH]: ({ response }) => sendScript(response, guardScript(siteId)),
  };

  async function sendBuilt(exchange: Exchange): Promise<void> {
    const [folder, ...rest] = exchange.url.pathname.slice(OWN_PATH.length).split("/");
    const found = folder === "lib" || folder === "client" ? await locate(folders[folder], rest.join("/")) : null;
    return found?.stats.isFile() ? sendFile(exchange, found) : sendText(exchange.response, 404, "Not found.");
  }

  return {
    async respond(exchange) {
      const { pathname } = exchange.url;
      if (!pathname.startsWith(OWN_PATH)) return site.respond(exchange);
      return (routes[pathname.replace(/\/$/, "")] ?? sendBuilt)(exchange);
    },
    upgrade(request, socket, head, url) {
      if (site.upgrade && !url.pathname.startsWith(OWN_PATH)) return site.upgrade(request, socket, head, url);
      const ticket = url.searchParams.get("ticket") ?? "";
      if (url.pathname !== ANSWER_PATH || !devices.isCalling(ticket)) return refuseUpgrade(socket);
      acceptSocket(request, socket, head, url, (device) => devices.answer(ticket, device));
    },
  };
}

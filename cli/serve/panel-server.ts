// The panel has a port of its own, on loopback only. That makes it another origin than the served pages, which can
// then neither read it, frame it nor open its sockets; and neither `--lan` nor `adb reverse` exposes it.
import { realpathSync } from "node:fs";
import type { IncomingMessage } from "node:http";
import type { Channel } from "../../engine/inspector/channel/index.ts";
import { DEVICE_PATH, HUB_PATH, type HubState, sheetSave } from "../../engine/inspector/hub/index.ts";
import { builtPath } from "../package-path.ts";
import { acceptSocket } from "./accept-socket.ts";
import { admitLoopback, type Verdict } from "./access.ts";
import type { Devices } from "./devices.ts";
import { locate } from "./files/locate.ts";
import { sendFile } from "./files/send-file.ts";
import { type Listener, listenFor } from "./listener.ts";
import type { ServedSheet } from "./served-sheet.ts";
import { refuseUpgrade, type Site, sendPage, sendText } from "./site.ts";

/** The same port on each run lets an open panel find the command again. It is far from those that people pick. */
const PORT_OFFSET = 10_000;

const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Panel - CSS VR</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/panel.css">
<script type="module" src="/panel.js"></script>`;

const GUARDS = {
  "content-security-policy":
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; base-uri 'none'; frame-ancestors 'none'",
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-resource-policy": "same-origin",
  "x-content-type-options": "nosniff",
};

function admit(request: IncomingMessage): Verdict {
  const verdict = admitLoopback(request);
  const { origin } = request.headers;
  const isForeign = "url" in verdict && origin !== undefined && origin !== verdict.url.origin;
  return isForeign ? { status: 403, text: "The panel answers its own page only." } : verdict;
}

function serveHub(panel: Channel, devices: Devices, sheet: ServedSheet): void {
  const send = (answer: HubState["answer"] = null): void =>
    panel.send({ devices: devices.list(), kept: sheet.kept, answer } satisfies HubState);
  panel.cleanup.add(devices.changed.on(send), sheet.changed.on(send));
  panel.received.on((message) => {
    try {
      send({ error: sheet.save(sheetSave(message, "save")) });
    } catch {
      panel.close();
    }
  });
  send();
}

function panelSite(devices: Devices, sheet: ServedSheet): Site {
  const folder = realpathSync(builtPath("cli/panel"));
  return {
    async respond(exchange) {
      const { response, url } = exchange;
      for (const [name, value] of Object.entries(GUARDS)) response.setHeader(name, value);
      if (url.pathname === "/") return sendPage(response, PAGE);
      const found = await locate(folder, url.pathname);
      return found?.stats.isFile() ? sendFile(exchange, found) : sendText(response, 404, "Not found.");
    },
    upgrade(request, socket, head, url) {
      const { pathname } = url;
      if (pathname !== HUB_PATH && !pathname.startsWith(DEVICE_PATH)) return refuseUpgrade(socket);
      acceptSocket(request, socket, head, url, (panel) =>
        pathname === HUB_PATH
          ? serveHub(panel, devices, sheet)
          : devices.call(pathname.slice(DEVICE_PATH.length), panel),
      );
    },
  };
}

/** `sitePort` is the one that the user asked for. Where the usual port is taken, any will do. */
export function listenForPanels(devices: Devices, sheet: ServedSheet, sitePort: number): Promise<Listener> {
  const site = panelSite(devices, sheet);
  const listenOn = (port: number): Promise<Listener> => listenFor(site, { port, admit });
  return listenOn(sitePort && sitePort + PORT_OFFSET).catch(() => listenOn(0));
}

import type { IncomingMessage, ServerResponse } from "node:http";
import type { Duplex } from "node:stream";

/** What Chromium accepts. Node's own limit of 16 kB is less than some sites' policies and cookies. */
export const MAX_HEADER_BYTES = 256 * 1024;

/** One request that has passed the server's checks. */
export interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  /** The address as the browser sees it. */
  url: URL;
}

/** Where pages come from: a folder, or an upstream server. */
export interface Site {
  respond(exchange: Exchange): Promise<void>;
  upgrade?(request: IncomingMessage, socket: Duplex, head: Buffer, url: URL): void;
}

/** Whether the browser will show the answer as a tab's page, not in a frame or to a script. */
export function isPageRequest({ headers }: IncomingMessage): boolean {
  const destination = headers["sec-fetch-dest"];
  // A service worker that passes a navigation on loses its destination.
  if (destination === "empty") return headers["sec-fetch-mode"] === "navigate";
  return destination ? destination === "document" : (headers.accept ?? "").includes("text/html");
}

export function sendText(response: ServerResponse, status: number, text: string): void {
  if (response.headersSent) response.destroy();
  else response.writeHead(status, { "content-type": "text/plain; charset=utf-8" }).end(`${text}\n`);
}

export function refuseUpgrade(socket: Duplex): void {
  socket.end("HTTP/1.1 403 Forbidden\r\nconnection: close\r\n\r\n");
}

export function sendPage(response: ServerResponse, html: Buffer | string, charset = "; charset=utf-8"): void {
  const length = Buffer.byteLength(html);
  response.writeHead(200, {
    "content-type": `text/html${charset}`,
    "content-length": length,
    "cache-control": "no-store",
  });
  response.end(html);
}

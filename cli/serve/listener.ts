import http, { type IncomingMessage } from "node:http";
import https from "node:https";
import type { AddressInfo, Socket } from "node:net";
import { messageOf } from "../../engine/core/index.ts";
import { admitLoopback, type Verdict } from "./access.ts";
import type { Certificate } from "./certificate.ts";
import { MAX_HEADER_BYTES, refuseUpgrade, type Site, sendText } from "./site.ts";

export interface Listener {
  port: number;
  close(): void;
}

export interface ListenOptions {
  port: number;
  address?: string;
  certificate?: Certificate;
  admit?: (request: IncomingMessage) => Verdict;
}

function explain(error: NodeJS.ErrnoException, address: string, port: number): string {
  if (error.code === "EADDRINUSE") return `Port ${port} is in use; choose another with --port.`;
  if (error.code === "EACCES") return `Port ${port} needs more privileges; choose another with --port.`;
  if (error.code === "EADDRNOTAVAIL") return `${address} is not an address of this machine.`;
  return `Cannot listen on ${address}:${port}: ${error.message}.`;
}

/** Puts a site on a port: loopback and plain http unless told otherwise. */
export async function listenFor(site: Site, options: ListenOptions): Promise<Listener> {
  const { port, address = "127.0.0.1", certificate, admit = admitLoopback } = options;
  const limits = { maxHeaderSize: MAX_HEADER_BYTES };
  const server = certificate ? https.createServer({ ...certificate, ...limits }) : http.createServer(limits);
  // The server forgets a socket once it is upgraded, so closing needs a list of its own.
  const sockets = new Set<Socket>();
  server.on("connection", (socket: Socket) => sockets.add(socket.on("close", () => sockets.delete(socket))));
  server.on("request", (request, response) => {
    const verdict = admit(request);
    if ("url" in verdict) {
      site.respond({ request, response, url: verdict.url }).catch((error) => sendText(response, 500, messageOf(error)));
    } else {
      for (const [name, value] of Object.entries(verdict.headers ?? {})) response.setHeader(name, value);
      sendText(response, verdict.status, verdict.text);
    }
  });
  server.on("upgrade", (request, socket, head) => {
    socket.on("error", () => socket.destroy());
    const verdict = admit(request);
    try {
      if ("url" in verdict && site.upgrade) site.upgrade(request, socket, head, verdict.url);
      else refuseUpgrade(socket);
    } catch {
      socket.destroy();
    }
  });
  await new Promise<void>((resolve, reject) => {
    server.once("error", (error) => reject(new Error(explain(error, address, port)))).listen(port, address, resolve);
  });
  return {
    port: (server.address() as AddressInfo).port,
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}

import type { ClientRequest, IncomingHttpHeaders, IncomingMessage } from "node:http";
import { type Duplex, pipeline } from "node:stream";

function responseHead({ statusCode, statusMessage }: IncomingMessage, headers: IncomingHttpHeaders): string {
  const lines = Object.entries(headers).flatMap(([name, value]) => [value].flat().map((one) => `${name}: ${one}`));
  return [`HTTP/1.1 ${statusCode} ${statusMessage}`, ...lines, "", ""].join("\r\n");
}

/** Joins a browser's WebSocket to the upstream's, byte for byte, or passes the upstream's refusal back. */
export function tunnel(
  outgoing: ClientRequest,
  socket: Duplex,
  head: Buffer,
  translate: (headers: IncomingHttpHeaders) => IncomingHttpHeaders,
): void {
  outgoing.on("upgrade", (reply, far, farHead) => {
    const headers = { ...translate(reply.headers), connection: "Upgrade", upgrade: reply.headers.upgrade };
    socket.write(responseHead(reply, headers), "latin1");
    socket.write(farHead);
    far.setTimeout(0).write(head);
    pipeline(socket, far, socket, () => {
      socket.destroy();
      far.destroy();
    });
  });
  outgoing.on("response", (reply) => {
    socket.write(responseHead(reply, { ...translate(reply.headers), connection: "close" }), "latin1");
    pipeline(reply, socket, () => socket.destroy());
  });
  outgoing.on("error", () => socket.end("HTTP/1.1 502 Bad Gateway\r\nconnection: close\r\n\r\n"));
  socket.on("close", () => outgoing.destroy());
  outgoing.end();
}

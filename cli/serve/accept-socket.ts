import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import { WebSocketServer } from "ws";
import { Channel, MAX_MESSAGE_LENGTH } from "../../engine/inspector/channel/index.ts";
import { refuseUpgrade } from "./site.ts";

/** A phone that leaves the network closes nothing. It is given up when a ping has no answer by the next. */
const PING_MS = 5000;

const server = new WebSocketServer({ noServer: true, clientTracking: false, maxPayload: MAX_MESSAGE_LENGTH });

/** Browsers let any page open a WebSocket to any server, so this takes one only from a page of the server's origin. */
export function acceptSocket(
  request: IncomingMessage,
  stream: Duplex,
  head: Buffer,
  url: URL,
  accepted: (channel: Channel) => void,
): void {
  if (request.headers.origin !== url.origin) return refuseUpgrade(stream);
  server.handleUpgrade(request, stream, head, (socket) => {
    const channel = new Channel((message) => {
      if (socket.bufferedAmount > MAX_MESSAGE_LENGTH) channel.close();
      else socket.send(JSON.stringify(message));
    });
    let hasAnswered = true;
    const pinging = setInterval(() => {
      if (!hasAnswered) return socket.terminate();
      hasAnswered = false;
      socket.ping();
    }, PING_MS);
    socket.on("pong", () => {
      hasAnswered = true;
    });
    socket.on("message", (data) => channel.receiveText(String(data)));
    socket.on("close", channel.close).on("error", channel.close);
    channel.cleanup.add(
      () => clearInterval(pinging),
      () => socket.close(),
    );
    accepted(channel);
  });
}

import { listen } from "../../core/undo.ts";
import { Channel } from "./channel.ts";

/** A WebSocket to a path of the page's own server. What is sent before it opens waits. */
export function socketChannel(path: string): Channel {
  const socket = new WebSocket(location.origin.replace("http", "ws") + path);
  const channel = new Channel((message) => {
    const send = (): void => socket.send(JSON.stringify(message));
    if (socket.readyState === WebSocket.CONNECTING) listen(socket, "open", send);
    else send();
  });
  channel.cleanup.add(
    () => socket.close(),
    listen<MessageEvent>(socket, "message", ({ data }) => channel.receiveText(data)),
    listen(socket, "close", channel.close),
  );
  return channel;
}

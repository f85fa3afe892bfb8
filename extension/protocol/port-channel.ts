import type { Runtime } from "webextension-polyfill";
import { Channel } from "../../engine/inspector/channel/index.ts";
import { browser } from "./browser.ts";

export function portChannel(port: Runtime.Port): Channel {
  const channel = new Channel((message) => port.postMessage(message));
  port.onMessage.addListener((message) => channel.received.emit(message));
  port.onDisconnect.addListener(() => {
    // Reading the error keeps the browser from logging an ordinary navigation as one.
    void browser.runtime?.lastError;
    channel.close();
  });
  channel.cleanup.add(() => browser.runtime?.id && port.disconnect());
  return channel;
}

import browser, { type Runtime } from "webextension-polyfill";
import { messageOf } from "../../engine/core/index.ts";
import { PANEL_PORT } from "../../extension/protocol/panel/ports.ts";
import {
  type Payload,
  REQUESTS,
  type Reply,
  type RequestName,
  replyEnvelope,
} from "../../extension/protocol/panel/requests.ts";
import { Watched } from "./watched.ts";

/** `orphaned`: the extension was reloaded or removed under this panel. */
export type LinkStatus = "connecting" | "connected" | "no-access" | "orphaned";

const RECONNECT_MS = 150;
/** Nothing announces that the toolbar button has granted access, so the panel keeps trying. */
const RETRY_ACCESS_MS = 1000;

/** The tab navigated or the background script ended. The link mends itself, so this is not shown. */
export class LinkLost extends Error {}

/** Requests to the bridge in one tab. Every reply is checked here. */
export class Link {
  readonly status = new Watched<LinkStatus>("connecting");
  #tabId: number;
  #port: Runtime.Port | null = null;
  #waiting = new Map<number, { settle(value: unknown): void; fail(error: Error): void }>();
  #lastId = 0;

  constructor(tabId: number) {
    this.#tabId = tabId;
  }

  connect(): void {
    if (!browser.runtime?.id) return this.status.set("orphaned");
    const port = browser.runtime.connect({ name: PANEL_PORT + this.#tabId });
    port.onMessage.addListener((message) => {
      if (message === "connected") {
        this.#port = port;
        this.status.set("connected");
      } else if (message === "no-access") {
        port.disconnect();
        this.#lose("no-access", RETRY_ACCESS_MS);
      } else {
        this.#receive(message);
      }
    });
    port.onDisconnect.addListener(() => {
      void browser.runtime?.lastError;
      this.#lose("connecting", RECONNECT_MS);
    });
  }

  ask<Name extends RequestName>(name: Name, payload: Payload<Name>): Promise<Reply<Name>> {
    return new Promise((settle, fail) => {
      const id = ++this.#lastId;
      try {
        if (!this.#port) throw new Error("There is no connection to the tab.");
        this.#port.postMessage({ id, name, payload });
        this.#waiting.set(id, { settle, fail });
      } catch (error) {
        fail(new LinkLost(messageOf(error)));
      }
    }).then((value) => REQUESTS[name][1](value, name) as Reply<Name>);
  }

  #receive(message: unknown): void {
    const { id, error, value } = replyEnvelope(message, "reply");
    const waiting = this.#waiting.get(id);
    this.#waiting.delete(id);
    if (error === null) waiting?.settle(value);
    else waiting?.fail(new Error(error));
  }

  #lose(status: LinkStatus, retryMs: number): void {
    this.#port = null;
    for (const { fail } of this.#waiting.values()) fail(new LinkLost("The connection to the tab was lost."));
    this.#waiting.clear();
    this.status.set(status);
    setTimeout(() => this.connect(), retryMs);
  }
}

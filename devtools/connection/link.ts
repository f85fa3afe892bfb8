import { messageOf } from "../../engine/core/index.ts";
import type { Channel, Greeting, Peer } from "../../engine/inspector/channel/index.ts";
import {
  type Payload,
  REQUESTS,
  type Reply,
  type RequestName,
  replyEnvelope,
} from "../../engine/inspector/protocol/index.ts";
import { Watched } from "./watched.ts";

type Refusal = Exclude<Greeting, Peer>;
export type LinkStatus = "connecting" | "connected" | Refusal;

/** Opens a channel to a bridge. With nobody to call yet it gives `null`. */
export type Transport = () => Channel | Refusal | null;

const RECONNECT_MS = 150;
/** Nothing announces that the toolbar button has granted access, so the panel keeps trying. */
const RETRY_MS = 1000;

/** The tab navigated, the background script ended or the network dropped. The link mends itself, so this is not shown. */
export class LinkLost extends Error {}

/** Requests to one bridge. Every reply is checked here, since a page may have written it. */
export class Link {
  readonly status = new Watched<LinkStatus>("connecting");
  /** Set before the status says "connected". */
  readonly peer = new Watched<Peer>("extension");
  #transport: Transport;
  #channel: Channel | null = null;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #waiting = new Map<number, { settle(value: unknown): void; fail(error: Error): void }>();
  #lastId = 0;

  constructor(transport: Transport) {
    this.#transport = transport;
  }

  /** Between two attempts. */
  get isIdle(): boolean {
    return this.#channel === null;
  }

  /** Ends the call that is open, if one is. */
  connect(): void {
    this.#channel?.close();
    clearTimeout(this.#timer);
    const channel = this.#transport();
    if (channel === null || typeof channel === "string") return this.#lose(channel ?? "connecting", RETRY_MS);
    this.#channel = channel;
    let refusal: Refusal | undefined;
    channel.cleanup.add(() => this.#lose(refusal ?? "connecting", refusal ? RETRY_MS : RECONNECT_MS));
    channel.received.on((message) => {
      if (this.status.value === "connected") return this.#receive(message);
      if (message === "extension" || message === "library") {
        this.peer.set(message);
        return this.status.set("connected");
      }
      refusal = message === "no-access" ? message : "no-bridge";
      channel.close();
    });
  }

  ask<Name extends RequestName>(name: Name, payload: Payload<Name>): Promise<Reply<Name>> {
    return new Promise((settle, fail) => {
      if (this.status.value !== "connected") return fail(new LinkLost("There is no connection to the tab."));
      const id = ++this.#lastId;
      this.#waiting.set(id, { settle, fail });
      this.#channel?.send({ id, name, payload });
    }).then((value) => REQUESTS[name][1](value, name) as Reply<Name>);
  }

  #receive(message: unknown): void {
    try {
      const { id, error, value } = replyEnvelope(message, "reply");
      const waiting = this.#waiting.get(id);
      this.#waiting.delete(id);
      if (error === null) waiting?.settle(value);
      else waiting?.fail(new Error(error));
    } catch (fault) {
      // Nothing says which request it was meant for.
      this.#failAll(new Error(messageOf(fault)));
    }
  }

  #failAll(error: Error): void {
    for (const { fail } of this.#waiting.values()) fail(error);
    this.#waiting.clear();
  }

  #lose(status: LinkStatus, retryMs: number): void {
    this.#channel = null;
    this.#failAll(new LinkLost("The connection to the tab was lost."));
    this.status.set(status);
    this.#timer = setTimeout(() => this.connect(), retryMs);
  }
}

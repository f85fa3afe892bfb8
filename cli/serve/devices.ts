import { createHash, randomBytes } from "node:crypto";
import type { ServerResponse } from "node:http";
import { Signal } from "../../engine/core/index.ts";
import { type Channel, joinChannels } from "../../engine/inspector/channel/index.ts";
import type { Device } from "../../engine/inspector/hub/index.ts";
import { HEARTBEAT_MS, type ServerEvents, type ServerState } from "../client/protocol.ts";
import { deviceName, isPhone } from "./describe-report.ts";
import type { Exchange } from "./site.ts";

const MAX_LISTED = 50;
const MAX_PAGE_LENGTH = 200;
const ANSWER_WITHIN_MS = 10_000;

/**
 * A page names itself by a secret of its tab's, and panels see only the hash, so none can pose as another.
 * Another site's page may open the stream too, though it cannot read it, and is no device.
 */
function deviceOf({ request: { headers }, url: { searchParams } }: Exchange): Device | null {
  const secret = searchParams.get("device");
  if (!secret || (headers["sec-fetch-site"] ?? "same-origin") !== "same-origin") return null;
  const agent = headers["user-agent"] ?? "";
  return {
    id: createHash("sha256").update(secret).digest("hex").slice(0, 16),
    name: deviceName(agent),
    isPhone: isPhone(agent),
    page: (searchParams.get("page") ?? "").slice(0, MAX_PAGE_LENGTH),
  };
}

function send<Name extends keyof ServerEvents>(stream: ServerResponse, name: Name, data: ServerEvents[Name]): void {
  stream.write(`${name === "message" ? "retry: 1000" : `event: ${name}`}\ndata: ${JSON.stringify(data)}\n\n`);
}

/** The served pages that are on a screen. Each holds an event stream, and opens a socket only when a panel calls it. */
export class Devices {
  readonly changed = new Signal();
  /** Oldest first. A phone that comes back after a drop can still have its dead stream here. */
  #streams = new Map<ServerResponse, Device | null>();
  /** The panels that wait for an answer, by the ticket that only the called device has. */
  #calls = new Map<string, Channel>();

  list(): Device[] {
    const devices = [...this.#streams.values()].flatMap((device) => (device ? [[device.id, device] as const] : []));
    return [...new Map(devices).values()].slice(0, MAX_LISTED);
  }

  subscribe(exchange: Exchange, state: ServerState): void {
    const { response } = exchange;
    response.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" });
    send(response, "message", state);
    const beating = setInterval(() => send(response, "heartbeat", null), HEARTBEAT_MS);
    this.#streams.set(response, deviceOf(exchange));
    this.changed.emit();
    response.on("close", () => {
      clearInterval(beating);
      this.#streams.delete(response);
      this.changed.emit();
    });
  }

  broadcast(state: ServerState): void {
    for (const stream of this.#streams.keys()) send(stream, "message", state);
  }

  /** Asks a device to open a socket for this panel. A stream that brings no answer is dead. */
  call(id: string, panel: Channel): void {
    const [stream] = [...this.#streams].findLast(([, device]) => device?.id === id) ?? [];
    if (!stream) return panel.close();
    const ticket = randomBytes(16).toString("base64url");
    const giveUp = (): void => void (this.#calls.has(ticket) && panel.close());
    const timer = setTimeout(() => this.#calls.has(ticket) && stream.destroy(), ANSWER_WITHIN_MS);
    this.#calls.set(ticket, panel);
    stream.once("close", giveUp);
    panel.cleanup.add(() => {
      clearTimeout(timer);
      stream.off("close", giveUp);
      this.#calls.delete(ticket);
    });
    send(stream, "call", ticket);
  }

  isCalling(ticket: string): boolean {
    return this.#calls.has(ticket);
  }

  answer(ticket: string, device: Channel): void {
    const panel = this.#calls.get(ticket);
    this.#calls.delete(ticket);
    if (panel) joinChannels(panel, device);
    else device.close();
  }
}

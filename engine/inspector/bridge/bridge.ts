import { messageOf } from "../../core/problems.ts";
import type { Channel } from "../channel/channel.ts";
import { REQUESTS, requestEnvelope } from "../protocol/requests.ts";
import { Experiments } from "./experiments.ts";
import { createHandlers, type Handlers } from "./handlers.ts";
import type { BridgeHost } from "./host.ts";
import { Meshes } from "./meshes/meshes.ts";

/** A channel also closes when the background script ends or the network drops. The panel is back within this time. */
const RETURN_WITHIN_MS = 3000;

/** Throws if the message is not even a request. */
async function answer(handlers: Handlers, message: unknown): Promise<object> {
  const { id, name, payload } = requestEnvelope(message, "request");
  try {
    return { id, error: null, value: (await handlers[name](REQUESTS[name][0](payload, name) as never)) ?? null };
  } catch (error) {
    return { id, error: messageOf(error), value: null };
  }
}

export class Bridge {
  #host: BridgeHost;
  #meshes: Meshes;
  #experiments: Experiments;
  #panels = 0;
  #ending: ReturnType<typeof setTimeout> | undefined;

  constructor(host: BridgeHost) {
    this.#host = host;
    this.#meshes = new Meshes(host.engine);
    this.#experiments = new Experiments(host.engine, this.#meshes);
  }

  /** Answers one panel until its channel closes. */
  serve(channel: Channel): void {
    const handlers = createHandlers(this.#host, this.#meshes, this.#experiments, channel.cleanup);
    this.#panels++;
    clearTimeout(this.#ending);
    channel.cleanup.add(() => {
      if (--this.#panels === 0) this.#ending = setTimeout(() => this.#experiments.end(), RETURN_WITHIN_MS);
    });
    channel.received.on(
      (message) => void answer(handlers, message).then((reply) => channel.send(reply), channel.close),
    );
  }
}

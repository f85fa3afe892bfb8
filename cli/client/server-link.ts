import { listen, Signal } from "../../engine/core/index.ts";
import { callLibrary, joinChannels, socketChannel } from "../../engine/inspector/channel/index.ts";
import { ANSWER_PATH, EVENTS_PATH, HEARTBEAT_MS, type ServerState } from "./protocol.ts";

const DEVICE_KEY = "cssvr:device";
/** A stream that Wi-Fi has cut gives no error. It only falls silent. */
const SILENCE_MS = 2.5 * HEARTBEAT_MS;

/** Lets a panel follow this tab from page to page. */
function deviceSecret(): string {
  const fresh = crypto.getRandomValues(new Uint32Array(4)).join("-");
  try {
    const secret = sessionStorage.getItem(DEVICE_KEY) ?? fresh;
    sessionStorage.setItem(DEVICE_KEY, secret);
    return secret;
  } catch {
    return fresh;
  }
}

/** The page's line from the server. Its address is absolute, since a page's `<base>` may point elsewhere. */
export class ServerLink {
  state: ServerState = { css: null, upstream: null };
  readonly changed = new Signal();
  /** Settles on the first word from the server, or on the first failure to get one. */
  readonly ready: Promise<void>;
  readonly #secret = deviceSecret();
  #settle: () => void = () => {};
  #events: EventSource | undefined;
  #silence: ReturnType<typeof setTimeout> | undefined;
  #hangUp = new Signal();

  constructor() {
    this.ready = new Promise((resolve) => {
      this.#settle = resolve;
    });
    this.#follow();
    listen(document, "visibilitychange", this.#follow);
  }

  /** A browser allows six connections to a server, so hidden tabs give theirs up. */
  readonly #follow = (): void => {
    this.#events?.close();
    this.#hangUp.emit();
    clearTimeout(this.#silence);
    if (document.hidden) return;
    const query = new URLSearchParams({ device: this.#secret, page: location.pathname });
    this.#events = new EventSource(`${location.origin}${EVENTS_PATH}?${query}`);
    this.#expectHeartbeat();
    listen(this.#events, "heartbeat", this.#expectHeartbeat);
    listen(this.#events, "error", this.#settle);
    listen<MessageEvent<string>>(this.#events, "call", ({ data }) => this.#answer(JSON.parse(data)));
    listen<MessageEvent<string>>(this.#events, "message", ({ data }) => {
      this.state = JSON.parse(data);
      this.#expectHeartbeat();
      this.#settle();
      this.changed.emit();
    });
  };

  readonly #expectHeartbeat = (): void => {
    clearTimeout(this.#silence);
    this.#silence = setTimeout(this.#follow, SILENCE_MS);
  };

  /** Passes a panel on to the library. */
  #answer(ticket: string): void {
    const socket = socketChannel(`${ANSWER_PATH}?ticket=${ticket}`);
    socket.cleanup.add(this.#hangUp.on(socket.close));
    joinChannels(socket, callLibrary());
  }
}

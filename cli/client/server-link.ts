import { listen, Signal } from "../../engine/core/index.ts";
import { EVENTS_PATH, type PageReport, REPORT_PATH, type ServerState } from "./protocol.ts";

/** The page's line to the terminal. Addresses are absolute, since a page's `<base>` may point elsewhere. */
export class ServerLink {
  state: ServerState = { css: null, upstream: null };
  readonly changed = new Signal();
  /** Settles on the first word from the server, or on the first failure to get one. */
  readonly ready: Promise<void>;
  #events: EventSource | undefined;

  constructor() {
    this.ready = new Promise((resolve) => {
      // A browser allows six connections to a server, so hidden tabs give theirs up.
      const follow = (): void => {
        this.#events?.close();
        if (!document.hidden) this.#connect(resolve);
      };
      follow();
      listen(document, "visibilitychange", follow);
    });
  }

  report(report: PageReport): void {
    const request = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(report) };
    // With the server stopped, VR carries on.
    fetch(location.origin + REPORT_PATH, request).catch(() => {});
  }

  #connect(settled: () => void): void {
    this.#events = new EventSource(location.origin + EVENTS_PATH);
    this.#events.onerror = settled;
    this.#events.onmessage = ({ data }: MessageEvent<string>) => {
      this.state = JSON.parse(data);
      settled();
      this.changed.emit();
    };
  }
}

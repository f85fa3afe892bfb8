import { messageOf, Signal } from "../../engine/core/index.ts";
import type { Peer } from "../../engine/inspector/channel/index.ts";
import type { Payload, Reply, RequestName, Snapshot } from "../../engine/inspector/protocol/index.ts";
import { latestOnly } from "./latest-only.ts";
import { Link, LinkLost, type Transport } from "./link.ts";
import { PANEL_HIDDEN, PANEL_SHOWN } from "./visibility-events.ts";
import { Watched } from "./watched.ts";

const POLL_MS = 250;
/** Often enough that the tab still has every frame since the last time. */
const HIDDEN_POLL_MS = 3000;

/** Selects an element in the developer tools around the panel. */
type Reveal = (path: number[], peer: Peer) => void;

/** What the panel knows of its tab, here or on another device, kept fresh by asking. */
export class InspectedTab {
  readonly link: Link;
  /** The last one stays through a short loss of the link, so that the panel does not blink. */
  readonly snapshot = new Watched<Snapshot | null>(null);
  /** Once for each snapshot, before it is shown. */
  readonly arrived = new Signal<[Snapshot]>();
  /** The last thing that went wrong, until the user dismisses it. */
  readonly failure = new Watched<string | null>(null);
  readonly isShown = new Watched(true);
  #timer: ReturnType<typeof setTimeout> | undefined;

  #reveal: Reveal | undefined;

  constructor(transport: Transport, reveal?: Reveal) {
    this.link = new Link(transport);
    this.#reveal = reveal;
  }

  get canReveal(): boolean {
    return this.#reveal !== undefined;
  }

  start(): void {
    addEventListener(PANEL_SHOWN, () => this.isShown.set(true));
    addEventListener(PANEL_HIDDEN, () => this.isShown.set(false));
    this.isShown.changed.on(() => void this.#refresh(null));
    this.link.status.changed.on((status) => {
      if (status === "connected") void this.#refresh(null);
      else if (status !== "connecting") this.snapshot.set(null);
    });
    this.link.peer.changed.on(() => this.snapshot.set(null));
    this.link.connect();
  }

  /** Gives `undefined` if it fails, and shows why. */
  async ask<Name extends RequestName>(name: Name, payload: Payload<Name>): Promise<Reply<Name> | undefined> {
    try {
      return await this.link.ask(name, payload);
    } catch (error) {
      if (!(error instanceof LinkLost)) this.failure.set(messageOf(error));
      return undefined;
    }
  }

  /** For a request that changes the tab. Resolves once the snapshot shows its effect. */
  async command<Name extends RequestName>(name: Name, payload: Payload<Name>): Promise<void> {
    this.failure.set(null);
    await this.ask(name, payload);
    await this.#refresh(null);
  }

  async reveal(target: Payload<"reveal">): Promise<void> {
    const path = await this.ask("reveal", target);
    if (path) this.#reveal?.(path, this.link.peer.value);
  }

  readonly outline = latestOnly((target: Payload<"outline">) => this.ask("outline", target));

  #refresh = latestOnly(async () => {
    clearTimeout(this.#timer);
    const snapshot = await this.ask("snapshot", null);
    if (snapshot) {
      this.arrived.emit(snapshot);
      this.snapshot.set(snapshot);
    }
    if (this.link.status.value !== "connected") return;
    this.#timer = setTimeout(() => void this.#refresh(null), this.isShown.value ? POLL_MS : HIDDEN_POLL_MS);
  });
}

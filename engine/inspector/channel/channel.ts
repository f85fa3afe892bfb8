import { Signal } from "../../core/signal.ts";
import { Cleanup } from "../../core/undo.ts";

/** Whose engine a panel has reached. A library shares its world with the page, which may say anything in its name. */
export type Peer = "extension" | "library";

/**
 * The first message to a panel: who answers, or why nobody does. `no-bridge`: a library could not load its part.
 * `orphaned`: the extension was reloaded or removed under the panel.
 */
export type Greeting = Peer | "no-access" | "no-bridge" | "orphaned";

/** Text from a page or a device that is longer than this ends the connection. The longest list of leaves is 5 MB. */
export const MAX_MESSAGE_LENGTH = 16e6;

/** One end of a connection that carries JSON values, in order, until either end closes it. */
export class Channel {
  readonly received = new Signal<[message: unknown]>();
  /** Running it closes the channel. */
  readonly cleanup = new Cleanup();
  readonly close = this.cleanup.run;
  #post: (message: unknown) => void;

  constructor(post: (message: unknown) => void) {
    this.#post = post;
  }

  send(message: unknown): void {
    try {
      if (!this.cleanup.done) this.#post(message);
    } catch {
      this.close();
    }
  }

  /** For a transport that carries text. Anything but JSON closes the channel. */
  receiveText(text: unknown): void {
    let message: unknown;
    try {
      message = JSON.parse(typeof text === "string" && text.length <= MAX_MESSAGE_LENGTH ? text : "");
    } catch {
      return this.close();
    }
    if (!this.cleanup.done) this.received.emit(message);
  }
}

/** Passes each one's messages to the other, and closes them together. */
export function joinChannels(one: Channel, other: Channel): void {
  for (const [from, to] of [
    [one, other],
    [other, one],
  ]) {
    from.received.on((message) => to.send(message));
    from.cleanup.add(to.close);
  }
}

import type { Mirror } from "../../mirror/tree/mirror.ts";
import { DOCUMENT_ID, type Update } from "../link/protocol.ts";

/** The updates that wait to be sent, and the numbers by which the eyes know the mirror's copies. */
export class Outbox {
  #updates: Update[] = [];
  #ids = new WeakMap<Node, number>();
  #nodes = new Map<number, Node>();
  #lastId = DOCUMENT_ID - 1;
  #mirror: Mirror;

  constructor(mirror: Mirror, copy: Document) {
    this.#mirror = mirror;
    this.name(copy);
  }

  add(...update: Update): void {
    this.#updates.push(update);
  }

  take(): Update[] {
    return this.#updates.splice(0);
  }

  newId(): number {
    return ++this.#lastId;
  }

  name(copy: Node): number {
    const id = this.newId();
    this.#ids.set(copy, id);
    this.#nodes.set(id, copy);
    return id;
  }

  forget(copy: Node): void {
    this.#nodes.delete(this.idOf(copy));
    this.#ids.delete(copy);
  }

  /** 0 for a copy that has not been sent. */
  idOf(copy: Node | null | undefined): number {
    return (copy && this.#ids.get(copy)) ?? 0;
  }

  idOfLive(live: Node | null | undefined): number {
    return this.idOf(live && this.#mirror.copiesOf(live)[0]);
  }

  copyAt(id: number): Node | undefined {
    return this.#nodes.get(id);
  }

  liveAt(id: number): Node | undefined {
    const copy = this.#nodes.get(id);
    return copy && this.#mirror.liveOf(copy);
  }
}

/** Something that is sent as it changes. `send` is called once the tree is up to date. */
export interface Sender {
  send(): void;
  stop(): void;
}

import type { Undo } from "./undo.ts";

export class Signal<Args extends unknown[] = []> {
  #listeners = new Set<(...args: Args) => void>();

  get hasListeners(): boolean {
    return this.#listeners.size > 0;
  }

  on(listener: (...args: Args) => void): Undo {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  emit(...args: Args): void {
    for (const listener of this.#listeners) listener(...args);
  }
}

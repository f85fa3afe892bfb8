export type Undo = () => void;

/** Gathers undos. Running it twice is safe, and one undo that throws does not block the rest. */
export class Cleanup {
  #undos: Undo[] = [];
  #done = false;

  get done(): boolean {
    return this.#done;
  }

  /** Work that finishes after the clean-up is undone at once. */
  add(...undos: Undo[]): void {
    this.#undos.push(...undos);
    if (this.#done) this.run();
  }

  readonly run: Undo = () => {
    this.#done = true;
    for (const undo of this.#undos.splice(0).reverse()) {
      try {
        undo();
      } catch (error) {
        console.error("CSS VR: a clean-up step failed", error);
      }
    }
  };
}

export function undoAll(...undos: Undo[]): Undo {
  const cleanup = new Cleanup();
  cleanup.add(...undos);
  return cleanup.run;
}

export function listen<E extends Event = Event>(
  target: EventTarget,
  type: string,
  listener: (event: E) => void,
  options?: AddEventListenerOptions,
): Undo {
  target.addEventListener(type, listener as EventListener, options);
  return () => target.removeEventListener(type, listener as EventListener, options);
}

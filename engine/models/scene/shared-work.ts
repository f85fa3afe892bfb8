import { type Undo, undoAll } from "../../core/undo.ts";

type Listener = (loaded: number, total?: number) => void;

interface Entry<Value> {
  result: Promise<Value>;
  work: AbortController;
  users: Set<{ progress?: Listener }>;
}

/** Does each piece of work once for all who want it, by reference counting. The last to let go cancels or frees it. */
export class SharedWork<Value extends { release: Undo }> {
  #entries = new Map<string, Entry<Value>>();

  use(
    key: string,
    start: (signal: AbortSignal, progress: Listener) => Promise<Value>,
    progress?: Listener,
  ): { result: Promise<Value>; release: Undo } {
    const entry = this.#entries.get(key) ?? this.#begin(key, start);
    const user = { progress };
    entry.users.add(user);
    const release = undoAll(() => {
      entry.users.delete(user);
      if (entry.users.size > 0) return;
      this.#forget(key, entry);
      entry.work.abort();
      entry.result.then(
        (value) => value.release(),
        () => {},
      );
    });
    return { result: entry.result, release };
  }

  #begin(key: string, start: (signal: AbortSignal, progress: Listener) => Promise<Value>): Entry<Value> {
    const [work, users] = [new AbortController(), new Set<{ progress?: Listener }>()];
    const result = start(work.signal, (loaded, total) => {
      for (const { progress } of [...users]) progress?.(loaded, total);
    });
    const entry = { result, work, users };
    this.#entries.set(key, entry);
    // Whoever asks next tries again.
    result.catch(() => this.#forget(key, entry));
    return entry;
  }

  #forget(key: string, entry: Entry<Value>): void {
    if (this.#entries.get(key) === entry) this.#entries.delete(key);
  }
}

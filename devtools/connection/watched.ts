import { useLayoutEffect, useState } from "preact/hooks";
import { Signal } from "../../engine/core/index.ts";

export class Watched<T> {
  readonly changed = new Signal<[T]>();
  #value: T;

  constructor(value: T) {
    this.#value = value;
  }

  get value(): T {
    return this.#value;
  }

  set(value: T): void {
    if (value === this.#value) return;
    this.#value = value;
    this.changed.emit(value);
  }
}

export function useWatched<T>(watched: Watched<T>): T {
  const [, setValue] = useState(watched.value);
  useLayoutEffect(() => watched.changed.on(setValue), [watched]);
  return watched.value;
}

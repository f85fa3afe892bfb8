import type { Undo } from "../../engine/core/index.ts";
import { isRecord } from "../../engine/core/schema/index.ts";
import { browser } from "../protocol/browser.ts";

type Values = Record<string, unknown>;

/** Named values under one key of the extension's local storage, with the version of their format. */
export class StoredRecord {
  #key: string;
  #version: number;
  #writing: Promise<unknown> = Promise.resolve();

  constructor(key: string, version: number) {
    this.#key = key;
    this.#version = version;
  }

  /** `null` if something is stored that this release cannot read. */
  async read(): Promise<Values | null> {
    return this.#valuesOf(await this.#stored());
  }

  /**
   * A value of `undefined` removes its name. Writes take turns, so quick ones do not undo each other.
   * A record that cannot be read may be from a later release, so it is set aside, not overwritten.
   */
  write(changes: Values): Promise<void> {
    const written = this.#writing.then(async () => {
      const stored = await this.#stored();
      const known = this.#valuesOf(stored);
      const entries = Object.entries({ ...known, ...changes }).filter(([, value]) => value !== undefined);
      await browser.storage.local.set({
        ...(known ? {} : { [`${this.#key}:unreadable`]: stored }),
        [this.#key]: { version: this.#version, values: Object.fromEntries(entries) },
      });
    });
    this.#writing = written.catch(() => {});
    return written;
  }

  /** Hears of writes from any part of the extension. */
  watch(listener: (values: Values, before: Values) => void): Undo {
    const onChanged = (changes: Record<string, { newValue?: unknown; oldValue?: unknown } | undefined>): void => {
      const change = changes[this.#key];
      if (change) listener(this.#valuesOf(change.newValue) ?? {}, this.#valuesOf(change.oldValue) ?? {});
    };
    browser.storage.local.onChanged.addListener(onChanged);
    return () => browser.storage?.local.onChanged.removeListener(onChanged);
  }

  async #stored(): Promise<unknown> {
    return (await browser.storage.local.get(this.#key))[this.#key];
  }

  #valuesOf(stored: unknown): Values | null {
    if (stored === undefined) return {};
    return isRecord(stored) && stored.version === this.#version && isRecord(stored.values) ? stored.values : null;
  }
}

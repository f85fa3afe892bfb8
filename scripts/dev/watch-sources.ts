import { watch } from "node:fs";
import type { Undo } from "../../engine/core/index.ts";

/** An editor's save is several writes. */
const SETTLE_MS = 100;

/** Calls `onChange` after saves, never twice at once, and once more if a file was saved while it ran. */
export function watchSources(paths: string[], onChange: () => Promise<void>): Undo {
  let timer: NodeJS.Timeout | undefined;
  let queue = Promise.resolve();
  let isQueued = false;
  const enqueue = (): void => {
    if (isQueued) return;
    isQueued = true;
    queue = queue.then(() => {
      isQueued = false;
      return onChange();
    });
  };
  const watchers = paths.map((path) =>
    watch(path, { recursive: true }, () => {
      clearTimeout(timer);
      timer = setTimeout(enqueue, SETTLE_MS);
    }),
  );
  return () => {
    clearTimeout(timer);
    for (const watcher of watchers) watcher.close();
  };
}

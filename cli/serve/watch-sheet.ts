import { unwatchFile, watchFile } from "node:fs";
import type { Undo } from "../../engine/core/index.ts";
import { readTextFile } from "../text-file.ts";

const POLL_MS = 150;

/** Polls, because editors save by replacing the file, and change events miss that and many shared folders. */
export function watchSheet(path: string, changed: (css: string) => void): Undo {
  const read = (): void => {
    try {
      changed(readTextFile(path));
    } catch {
      // In mid-save the file can be missing. The last text stays on until it is back.
    }
  };
  watchFile(path, { interval: POLL_MS }, read);
  return () => unwatchFile(path, read);
}

import {
  accessSync,
  constants,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  unwatchFile,
  watchFile,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { messageOf, Signal, type Undo } from "../../engine/core/index.ts";
import type { KeptSheet, SheetSave } from "../../engine/inspector/hub/index.ts";
import { cssInForce, EMPTY_SHEET } from "../../engine/inspector/site-sheet/index.ts";
import { readTextFile } from "../text-file.ts";

const POLL_MS = 150;

/** By a rename, so that a full disk cannot leave half a sheet. A link stays a link, and the file keeps its mode. */
function replaceFile(link: string, text: string): void {
  const path = realpathSync(link);
  accessSync(path, constants.W_OK);
  const temporary = join(dirname(path), `.${basename(path)}.${process.pid}.tmp`);
  try {
    writeFileSync(temporary, text, { mode: statSync(path).mode });
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** The sheet that every served page gets in VR: the `--css` file, which panels and editors both write, or else memory. */
export class ServedSheet {
  readonly changed = new Signal();
  /** The file has been saved by something else. */
  readonly reloaded = new Signal();
  #kept: KeptSheet;
  #lineEnding = "\n";

  /** Throws if the file cannot be read. */
  constructor(file: string | null) {
    this.#kept = { sheet: EMPTY_SHEET, file, isBlank: file === null };
    if (file) this.#take(readTextFile(file));
  }

  get kept(): KeptSheet {
    return this.#kept;
  }

  /** `null` leaves the pages their own `css` option. */
  get css(): string | null {
    return this.#kept.isBlank ? null : cssInForce(this.#kept.sheet);
  }

  /** Polls, because editors save by replacing the file, and change events miss that and many shared folders. */
  watch(): Undo {
    const { file } = this.#kept;
    if (!file) return () => {};
    watchFile(file, { interval: POLL_MS }, this.#reload);
    return () => unwatchFile(file, this.#reload);
  }

  /** Gives the reason if the file could not be written. The sheet then applies all the same. */
  save({ base, sheet }: SheetSave): string | null {
    this.#reload();
    const { file, sheet: before } = this.#kept;
    if (base !== before.draft) return null;
    let error: string | null = null;
    try {
      if (file && sheet.draft !== base) replaceFile(file, sheet.draft.replaceAll("\n", this.#lineEnding));
    } catch (fault) {
      error = `Cannot write ${file}: ${messageOf(fault)}.`;
    }
    this.#kept = { sheet: error ? { ...sheet, draft: base } : sheet, file, isBlank: false };
    this.changed.emit();
    return error;
  }

  readonly #reload = (): void => {
    try {
      if (!this.#kept.file || !this.#take(readTextFile(this.#kept.file))) return;
    } catch {
      // In mid-save the file can be missing. The last text stays on until it is back.
      return;
    }
    this.changed.emit();
    this.reloaded.emit();
  };

  /** Says whether the text is new. The panel's editor knows only line feeds. */
  #take(text: string): boolean {
    const draft = text.replace(/\r\n?/g, "\n");
    if (draft === this.#kept.sheet.draft) return false;
    this.#lineEnding = text.includes("\r\n") ? "\r\n" : "\n";
    this.#kept = { ...this.#kept, sheet: { ...this.#kept.sheet, css: draft, draft } };
    return true;
  }
}

import type { HubState, KeptSheet, SheetSave } from "../../engine/inspector/hub/index.ts";
import type { SiteSheet } from "../../engine/inspector/site-sheet/index.ts";
import { Watched } from "../connection/watched.ts";
import type { SheetState, SheetStore } from "../styles/sheet-store.ts";

const NO_FILE = "no --css file";

function isSame(one: SiteSheet, other: SiteSheet): boolean {
  return one.draft === other.draft && one.css === other.css && one.isOn === other.isOn;
}

/**
 * The sheet that `cssvr serve` keeps. Saves are compare-and-swap, one at a time: a change from elsewhere is taken if
 * nothing here is unsaved, and otherwise the user chooses.
 */
export class HubSheet implements SheetStore {
  readonly state = new Watched<SheetState | null>(null);
  #send: (save: SheetSave) => void;
  /** What the server last said that it has; `null` while it is out of reach. */
  #kept: KeptSheet | null = null;
  /** Drafts that the server may have without anyone else having written: the agreed one, and the last one sent. */
  #known = new Set<string>();
  #isWaiting = false;
  #hadFile = false;

  constructor(send: (save: SheetSave) => void) {
    this.#send = send;
  }

  edit(sheet: SiteSheet): void {
    const { value } = this.state;
    if (value) this.state.set({ ...value, sheet, isSaved: false });
    this.#reconcile();
  }

  receive({ kept, answer }: Pick<HubState, "kept" | "answer">): void {
    const { value } = this.state;
    // The command has started again, and what it kept in memory went with it.
    const isOrphaned = value?.sheet.draft && (kept.isBlank || (kept.file !== null && !this.#hadFile));
    if (isOrphaned) this.state.set({ ...value, isSaved: false });
    this.#kept = kept;
    this.#hadFile = kept.file !== null;
    if (answer) this.#isWaiting = false;
    if (answer?.error)
      this.#show({ message: answer.error, choices: [{ title: "Try again", choose: this.#reconcile }] });
    else this.#reconcile();
  }

  lose(): void {
    this.#kept = null;
    this.#isWaiting = false;
  }

  readonly #reconcile = (): void => {
    const [kept, mine] = [this.#kept, this.state.value];
    if (!kept || this.#isWaiting) return;
    if (!mine || mine.isSaved || isSame(mine.sheet, kept.sheet)) return this.#adopt();
    if (kept.isBlank || this.#known.has(kept.sheet.draft) || kept.sheet.draft === mine.sheet.draft) return this.#save();
    this.#show({
      message: "The sheet was changed elsewhere before your edit was saved.",
      choices: [
        { title: "Keep mine", choose: this.#save },
        { title: "Take theirs", choose: this.#adopt },
      ],
    });
  };

  readonly #adopt = (): void => {
    if (!this.#kept) return;
    const { sheet, file } = this.#kept;
    this.#known = new Set([sheet.draft]);
    this.state.set({ name: file ?? NO_FILE, sheet, isSaved: true });
  };

  readonly #save = (): void => {
    const mine = this.state.value;
    if (!this.#kept || !mine) return;
    const base = this.#kept.sheet.draft;
    this.#known = new Set([base, mine.sheet.draft]);
    this.#isWaiting = true;
    this.#show(undefined);
    this.#send({ base, sheet: mine.sheet });
  };

  #show(trouble: SheetState["trouble"]): void {
    if (this.state.value) this.state.set({ ...this.state.value, trouble });
  }
}
